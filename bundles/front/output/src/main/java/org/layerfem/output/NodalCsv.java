package org.layerfem.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Samples;
import org.layerfem.notation.Numbers;

/** The values of a field at its nodes, with x running fastest and the holes left out. */
final class NodalCsv {
    private NodalCsv() {}

    static void write(Solution solution, Writer out) throws IOException {
        Nodes nodes = Nodes.of(solution);
        boolean hasY = nodes.mesh().dimension() == 2;
        Samples samples = solution.field().sample(nodes.xs(), nodes.ys());
        List<String> xs = nodes.xs().stream().map(x -> Numbers.full(x.value())).toList();
        double[] row = new double[xs.size()];
        out.write(hasY ? "x,y,u\n" : "x,u\n");
        for (int j = 0; j < nodes.ys().size(); j++) {
            samples.fill(0, row.length, j, j + 1, row);
            String y = hasY ? Numbers.full(nodes.ys().get(j).value()) + "," : "";
            for (int i = 0; i < row.length; i++) {
                if (nodes.isUsed(i, j)) {
                    out.append(xs.get(i))
                            .append(',')
                            .append(y)
                            .append(Numbers.full(row[i]))
                            .append('\n');
                }
            }
        }
    }
}
