package org.layerfem.casefile;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Integrand;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.formula.Formula;

/** Turns texts into the numbers and functions of one problem, and refuses the names that it does not have.
 *
 * @param eps empty if the case has none
 * @param used takes each function with its key
 */
record Data(Formulas formulas, OptionalDouble eps, int dimension, List<Map.Entry<String, Formula>> used) {
    double number(String key, Object value) {
        String text = checked(key, value);
        return formulas.number(key, text, eps.isPresent() ? Map.of("eps", eps.getAsDouble()) : Map.of());
    }

    ScalarFunction function(String key, Object value) {
        String text = checked(key, value);
        used.add(Map.entry(key, formulas.formula(key, text)));
        return formulas.function(key, text, eps.orElse(1));
    }

    Integrand integrand(String key, Object value, boolean hasTime) {
        Formula formula = formulas.integrand(key, checked(key, value), hasTime);
        used.add(Map.entry(key, formula));
        return Formulas.blaming(key, () -> formula.integrand(eps.orElse(1)));
    }

    /** A number, or a function of the time alone. */
    ScalarFunction ofTime(String key, Object value) {
        Formula formula = formulas.formula(key, Entries.text(key, value));
        return formula.uses("t") || formula.uses("u")
                ? function(key, value)
                : ScalarFunction.constant(number(key, value));
    }

    private String checked(String key, Object value) {
        String text = Entries.text(key, value);
        Formula formula = formulas.formula(key, text);
        if (eps.isEmpty() && formula.uses("eps")) {
            throw new InputException(key, '"' + text + "\" uses eps, which is not given; add problem.eps");
        }
        if (dimension == 1 && (formula.uses("y") || formula.uses("uy"))) {
            throw new InputException(
                    key,
                    '"' + text
                            + "\" uses y, but a problem in one dimension has only x; remove it, or give a domain [[x0, x1], [y0, y1]]");
        }
        return text;
    }

    static <T> T choice(String key, String what, String name, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        key,
                        what,
                        name,
                        Stream.of(choices).map(Object::toString).toList()));
    }
}
