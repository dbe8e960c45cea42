package org.layerfem.stabilisation;

import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/** No stabilisation. */
public final class Galerkin implements Stabilisation {
    @Override
    public String name() {
        return "galerkin";
    }

    @Override
    public String description() {
        return "No stabilisation";
    }

    @Override
    public Terms terms(Settings settings) {
        return cell -> {};
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }
}
