package org.layerfem.cluster;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.CaseText;
import org.layerfem.api.OperatorInfo;

/** One solve of a case, or with {@link #NO_RUN} only the question whether the worker has the operators for it. */
final class Request implements Callable<Reply>, IdentifiedDataSerializable, HazelcastInstanceAware {
    static final int NO_RUN = -1;

    CaseText text = new CaseText("", "", List.of());
    int run = NO_RUN;

    /** The id of the Hazelcast client that waits for the solve. */
    String sender = "";

    /** The source of each operator, by its kind and name. */
    final Map<String, String> operators = new TreeMap<>();

    private @Nullable Solves solves;

    static Request of(CaseText text, int run, List<OperatorInfo> operators) {
        Request request = new Request();
        request.text = text;
        request.run = run;
        request.operators.putAll(sources(operators));
        return request;
    }

    static Map<String, String> sources(List<OperatorInfo> operators) {
        return operators.stream()
                .collect(Collectors.toMap(
                        operator -> operator.kind() + " '" + operator.name() + "'",
                        operator -> operator.bundle() + " " + operator.version()));
    }

    @Override
    public void setHazelcastInstance(HazelcastInstance instance) {
        solves = (Solves) instance.getUserContext().get(Wire.EXECUTOR);
    }

    @Override
    public Reply call() {
        return Objects.requireNonNull(solves).answer(this);
    }

    @Override
    public void writeData(ObjectDataOutput out) throws IOException {
        out.writeString(text.name());
        out.writeString(text.text());
        Wire.write(out, text.overrides());
        out.writeInt(run);
        Wire.write(out, operators.keySet());
        Wire.write(out, operators.values());
        // The question for the operators keeps its form in all releases, so that a mismatch can be named.
        if (run != NO_RUN) {
            out.writeString(sender);
        }
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {
        text = new CaseText(Wire.text(in), Wire.text(in), Wire.texts(in));
        run = in.readInt();
        List<String> names = Wire.texts(in);
        List<String> sources = Wire.texts(in);
        IntStream.range(0, names.size()).forEach(k -> operators.put(names.get(k), sources.get(k)));
        sender = run == NO_RUN ? "" : Wire.text(in);
    }

    @Override
    public int getFactoryId() {
        return Wire.FACTORY;
    }

    @Override
    public int getClassId() {
        return Wire.REQUEST;
    }
}
