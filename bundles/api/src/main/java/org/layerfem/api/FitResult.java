package org.layerfem.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The best parameters that a fit has found. Look at {@link #failure} before you use them. */
@ProviderType
public interface FitResult {
    /** The fit that was asked for. */
    Fit fit();

    /** By name, in the fit's order. */
    Map<String, Double> values();

    /** From s²(JᵀJ)⁻¹, where s² is the sum of the squared residuals over their number less that of the parameters. It is infinite if the data do not give it. */
    double standardError(String name);

    /** That of two parameters, or NaN if one of them is not determined. */
    double correlation(String first, String second);

    /** For each measurement, its value minus the model's. */
    List<Double> residuals();

    /** Their root mean square. */
    double rms();

    /** The root mean square of the error bars of the model's values. */
    double solverError();

    /** The fit's study, solved with these parameters. If that was cancelled or has failed, it is the solution of the first experiment. */
    Solution solution();

    /** Why the parameters are not the optimum, or their solution is not as asked, if that is so. */
    Optional<String> failure();

    /** Whether the cause of that is a cancellation. */
    boolean isCancelled();

    /** What the user should know before trusting the parameters. */
    List<String> warnings();
}
