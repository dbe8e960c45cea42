package org.layerfem.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Integrand;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.formula.Definitions;
import org.layerfem.formula.Formula;

/** The formulas of a case, parsed once each, with any complaint blamed on the right key. */
final class Formulas {
    private final Definitions definitions;
    private final Definitions forIntegrands;
    private final Map<String, Formula> parsed = new HashMap<>();

    Formulas(Entries entries) {
        Map<String, String> texts = new HashMap<>();
        entries.namesIn("define")
                .forEach(name -> texts.put(name, entries.text("define." + name).orElseThrow()));
        // In a file that release 1.0 could read, a definition of U also stands for u.
        for (String name : texts.keySet()) {
            if (List.of("eps", "epsilon", "ε", "ϵ").contains(name) && entries.has("problem.eps")) {
                throw new InputException(
                        "define." + name, "problem.eps has this name too; choose another, or give problem.diffusion");
            }
        }
        Definitions released = Definitions.of(texts);
        forIntegrands = released.apartFromState();
        definitions = entries.has("time.end") || entries.has("problem.guess") ? forIntegrands : released;
    }

    Formula formula(String key, String text) {
        return blaming(key, () -> parsed.computeIfAbsent(text, definitions::parse));
    }

    ScalarFunction function(String key, String text, double eps) {
        return blaming(key, () -> formula(key, text).data(eps));
    }

    Integrand integrand(String key, String text, double eps, boolean hasTime) {
        Formula formula = blaming(key, () -> forIntegrands.parse(text));
        if (!hasTime && formula.uses("t")) {
            throw new InputException(
                    key,
                    '"' + text + "\" uses t, but the problem is steady; add a table [time] with end = 1, or remove it");
        }
        return blaming(key, () -> formula.integrand(eps));
    }

    double number(String key, String text, Map<String, Double> variables) {
        double value = blaming(key, () -> formula(key, text).evaluate(variables));
        if (!Double.isFinite(value)) {
            throw new InputException(key, '"' + text + "\" is " + value + "; it must be finite");
        }
        return value;
    }

    int wholeNumber(String key, String text) {
        double value = number(key, text, Map.of());
        if (Math.abs(value - Math.rint(value)) > 1e-9 || Math.abs(value) > Integer.MAX_VALUE) {
            throw new InputException(key, "must be a whole number below 2^31, but is " + text);
        }
        return (int) Math.rint(value);
    }

    private static <T> T blaming(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.key().isEmpty() ? new InputException(key, e.reason()) : e;
        }
    }
}
