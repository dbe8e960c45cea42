package org.layerfem.pipeline.run;

import java.util.List;
import java.util.Map;
import org.layerfem.api.Discretisation;
import org.layerfem.api.Run;
import org.layerfem.api.model.Analysis;
import org.layerfem.api.model.Mesh;

/** A discretisation that keeps no operator, and so no bundle, alive. */
record DetachedDiscretisation(
        Run run, Analysis analysis, Mesh mesh, Map<String, Double> settings, List<String> warnings)
        implements Discretisation {}
