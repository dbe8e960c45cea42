package org.layerfem.mesh;

import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.operator.MeshGenerator;
import org.layerfem.api.operator.Settings;

/** Equal cells, whatever the layers. */
public final class Uniform implements MeshGenerator {
    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public String description() {
        return "Equal cells; resolves no layer";
    }

    @Override
    public Axis axis(Interval interval, Layer low, Layer high, Settings settings) {
        return Axis.builder(interval)
                .addUniform(LayerKind.NONE, settings.n(), interval.length())
                .build();
    }

    @Override
    public int cellMultiple(int layers) {
        return 1;
    }
}
