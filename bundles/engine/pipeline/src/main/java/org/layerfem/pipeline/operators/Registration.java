package org.layerfem.pipeline.operators;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.operator.Operator;
import org.layerfem.api.operator.OperatorKind;
import org.layerfem.api.operator.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** One operator service. What it says of itself is read once, as its bundle may be updated or gone later. */
public record Registration(List<Provider<Operator>> providers, int ranking, Optional<String> fault) {
    static Registration of(ServiceReference<?> reference, Operator operator) {
        Bundle bundle = reference.getBundle();
        // An embedding application registers its operators through the framework's own bundle.
        boolean application = bundle == null || bundle.getBundleId() == 0;
        String origin = application
                ? "application"
                : Objects.requireNonNullElse(bundle.getSymbolicName(), bundle.getLocation());
        String version = application ? "0.0.0" : bundle.getVersion().toString();
        List<String> interfaces = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
        try {
            String name = operator.name().strip().toLowerCase(Locale.ROOT);
            if (name.isEmpty() || name.chars().anyMatch(c -> Character.isWhitespace(c) || c == ',')) {
                throw new IllegalArgumentException("the name '" + name + "' is empty or has a space or a comma");
            }
            List<Provider<Operator>> providers = new ArrayList<>();
            for (OperatorKind kind : OperatorKind.values()) {
                if (interfaces.contains(kind.service().getName())) {
                    providers.add(new Provider<>(
                            new Description(
                                    kind,
                                    name,
                                    operator.description().strip(),
                                    List.copyOf(operator.options()),
                                    origin,
                                    version),
                            operator));
                }
            }
            return new Registration(
                    providers,
                    reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
                    Optional.empty());
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return new Registration(
                    List.of(),
                    0,
                    Optional.of("the operator " + operator.getClass().getName() + " of bundle " + origin + " " + version
                            + " is left out, as it cannot describe itself: " + e));
        }
    }

    private record Description(
            OperatorKind kind, String name, String description, List<Option> options, String bundle, String version)
            implements OperatorInfo {}
}
