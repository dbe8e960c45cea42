package org.layerfem.cluster;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.api.Goal;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.Row;
import org.layerfem.output.SolutionFormat;

/** What a row of a sweep asks of its case. */
record RowOrder(boolean fits, Goal goal, List<SolutionFormat.Line> lines) {
    Row.Task task(CaseFile file) {
        return new Row.Task(file.study(), fits ? Optional.of(file.fit()) : Optional.empty(), goal, lines);
    }

    void write(ObjectDataOutput out) throws IOException {
        out.writeBoolean(fits);
        out.writeInt(goal.digits().orElse(0));
        out.writeDouble(goal.tolerance().orElse(0));
        out.writeDouble(goal.minutes());
        out.writeString(goal.postprocessor().orElse(""));
        out.writeDoubleArray(goal.points().stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray());
        out.writeDoubleArray(lines.stream()
                .flatMapToDouble(line -> DoubleStream.of(
                        line.from().x(),
                        line.from().y(),
                        line.to().x(),
                        line.to().y()))
                .toArray());
    }

    static RowOrder read(ObjectDataInput in) throws IOException {
        boolean fits = in.readBoolean();
        int digits = in.readInt();
        double tolerance = in.readDouble();
        Goal goal = (digits > 0 ? Goal.toDigits(digits) : tolerance > 0 ? Goal.within(tolerance) : Goal.largestMesh())
                .forMinutes(in.readDouble());
        String postprocessor = Wire.text(in);
        double[] points = Objects.requireNonNull(in.readDoubleArray());
        for (int k = 0; k < points.length; k += 2) {
            goal = goal.at(points[k], points[k + 1]);
        }
        double[] ends = Objects.requireNonNull(in.readDoubleArray());
        return new RowOrder(
                fits,
                postprocessor.isEmpty() ? goal : goal.postprocessed(postprocessor),
                IntStream.iterate(0, k -> k < ends.length, k -> k + 4)
                        .mapToObj(k -> new SolutionFormat.Line(
                                new SolutionFormat.Point(ends[k], ends[k + 1]),
                                new SolutionFormat.Point(ends[k + 2], ends[k + 3])))
                        .toList());
    }
}
