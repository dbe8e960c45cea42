package org.layerfem.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.ScalarFunction;

/** Reads the conditions on one side, or on the holes. */
record ConditionReader(Entries entries, Data data, String key) {
    private static final List<String> WORDS = List.of("dirichlet", "neumann", "robin", "periodic");

    private static final Set<String> INSULATED =
            Set.of("insulated", "adiabatic", "symmetry", "symmetric", "natural", "noflux", "no_flux");

    /** Empty if the case gives none. */
    Optional<List<Boundary>> read() {
        Map<String, Object> fields = new TreeMap<>();
        entries.namesIn(key).forEach(name -> fields.put(name, entries.items(key + "." + name)));
        List<?> items = entries.items(key);
        if (fields.isEmpty()) {
            if (items.size() > 1 && items.stream().noneMatch(Item.class::isInstance)) {
                Entries.text(key, items);
            }
            return entries.has(key) ? Optional.of(items.stream().map(this::item).toList()) : Optional.empty();
        }
        return Optional.of(List.of(condition(entries.text(key), fields, name -> key + "." + name)));
    }

    private Boundary item(Object item) {
        return item instanceof Item
                ? condition(
                        Optional.empty(),
                        Item.of(key, item, "{ flux = 0 }", Keys.OF_CONDITION.toArray(String[]::new))
                                .fields(),
                        name -> key)
                : condition(Optional.of(Entries.text(key, item)), Map.of(), name -> key);
    }

    /** One condition, from a bare word or value and from the keys of a table. */
    private Boundary condition(Optional<String> bare, Map<String, Object> fields, UnaryOperator<String> keyOf) {
        Function<String, Optional<ScalarFunction>> field =
                name -> Optional.ofNullable(fields.get(name)).map(value -> data.function(keyOf.apply(name), value));
        Optional<String> word =
                bare.map(text -> text.strip().toLowerCase(Locale.ROOT)).filter(WORDS::contains);
        List<Boundary.Kind> kinds = new ArrayList<>();
        bare.ifPresent(
                text -> kinds.add(Data.choice(key, "condition", word.orElse("dirichlet"), Boundary.Kind.values())));
        Stream.of(Boundary.Kind.values())
                .filter(kind -> fields.containsKey(kind.toString()))
                .forEach(kinds::add);
        if (kinds.size() > 1) {
            throw new InputException(
                    key,
                    "a side has one condition, but this has " + kinds
                            + "; keep one, or list them, each but the last with a where");
        }
        Boundary.Kind kind = kinds.isEmpty() ? Boundary.Kind.DIRICHLET : kinds.get(0);
        if (fields.containsKey("alpha") != (kind == Boundary.Kind.ROBIN)) {
            throw new InputException(
                    key, "robin and alpha go together; write { robin = g, alpha = a } for du/dn + a u = g");
        }
        if (fields.containsKey("ambient") != (kind == Boundary.Kind.TRANSFER)) {
            throw new InputException(
                    key, "transfer and ambient go together; write { transfer = h, ambient = g } for the flux h(u - g)");
        }
        Optional<ScalarFunction> value =
                word.isEmpty() && bare.isPresent() ? Optional.of(value(bare.get())) : field.apply(kind.toString());
        Boundary condition = switch (kind) {
            case DIRICHLET -> withData(Boundary.dirichlet(), value);
            case NEUMANN -> withData(Boundary.neumann(), value);
            case ROBIN -> withData(Boundary.robin(field.apply("alpha").orElseThrow()), value);
            case FLUX -> Boundary.flux(value.orElseThrow());
            case TRANSFER ->
                Boundary.transfer(value.orElseThrow(), field.apply("ambient").orElseThrow());
            case TOTAL_FLUX -> Boundary.totalFlux(value.orElseThrow());
            case INFLOW -> Boundary.inflow(value.orElseThrow());
            case PERIODIC -> Boundary.periodic();
        };
        return field.apply("where").map(condition::onlyWhere).orElse(condition);
    }

    private static Boundary withData(Boundary condition, Optional<ScalarFunction> value) {
        return value.map(condition::withData).orElse(condition);
    }

    /** A word that is no formula is most likely a misspelt condition. */
    private ScalarFunction value(String text) {
        try {
            return data.function(key, text);
        } catch (InputException e) {
            String word = text.strip().toLowerCase(Locale.ROOT);
            if (Keys.OF_CONDITION.contains(word)) {
                throw new InputException(key, word + " needs a value; write { " + word + " = ... }");
            }
            if (INSULATED.contains(word)) {
                throw new InputException(key, "for a side that nothing diffuses through, write { flux = 0 }");
            }
            throw word.matches("[\\p{L}_]{4,}")
                    ? new InputException(
                            key,
                            InputException.unknown(key, "condition", text, WORDS)
                                            .reason()
                                    + "; or give a value, { flux = q } or { transfer = h, ambient = g }")
                    : e;
        }
    }
}
