package org.layerfem.stabilisation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/** The streamline-diffusion method, with δ chosen by subdomain. */
public final class Sdfem implements Stabilisation {
    private static final Map<Subdomain, Option> DELTAS = new EnumMap<>(Map.of(
            Subdomain.INTERIOR, Option.automatic("delta_interior", "delta in no layer; by default h/(2p|b|) or less"),
            Subdomain.CHARACTERISTIC,
                    Option.automatic(
                            "delta_characteristic",
                            "delta in a characteristic layer; by default (psi/n)^2 L/|b| or less"),
            Subdomain.EXPONENTIAL, Option.automatic("delta_exponential", "delta in an exponential layer; by default 0"),
            Subdomain.CORNER, Option.automatic("delta_corner", "delta in two layers; by default 0")));

    /** The proven limit on δ is cautious; instability sets in at several times as much. */
    private static final double UNSTABLE = 8;

    @Override
    public String name() {
        return "sdfem";
    }

    @Override
    public String description() {
        return "Streamline diffusion with the full residual, and delta by subdomain";
    }

    @Override
    public List<Option> options() {
        return List.copyOf(DELTAS.values());
    }

    @Override
    public Terms terms(Settings settings) {
        Map<Subdomain, Double> given = new EnumMap<>(Subdomain.class);
        DELTAS.forEach((subdomain, option) -> {
            if (settings.isGiven(option.name())) {
                given.put(subdomain, StreamlineTerms.weight(settings, option));
            }
        });
        StreamlineTerms terms = cell -> {
            Subdomain subdomain = Subdomain.of(cell);
            Double delta = given.get(subdomain);
            if (delta == null) {
                return TimeScales.automatic(cell, settings);
            }
            if (subdomain == Subdomain.INTERIOR
                    && settings.degree() > 1
                    && delta > UNSTABLE * TimeScales.diffusion(cell, settings.degree())) {
                settings.warn(
                        "stabilisation.delta_interior is too large for this eps and mesh, so the method may be unstable; leave it out for a stable default");
            }
            return delta;
        };
        return terms;
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }
}
