package org.layerfem.cluster;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.CaseText;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Study;
import org.layerfem.api.model.InputException;
import org.layerfem.output.Row;

/** One solve of a case, or with {@link #NO_RUN} only the question whether the worker has the operators for it. */
final class Request implements Callable<Reply>, IdentifiedDataSerializable, HazelcastInstanceAware {
    static final int NO_RUN = -1;

    CaseText text = new CaseText("", "", List.of());
    Map<String, ByteBuffer> files = Map.of();
    int run = NO_RUN;

    /** What is asked for one row of a sweep, in place of a run of the study. */
    Optional<RowOrder> row = Optional.empty();

    /** The id of the Hazelcast client that waits for the solve. */
    String sender = "";

    /** The source of each operator, by its kind and name. */
    final Map<String, String> operators = new TreeMap<>();

    private @Nullable Solves solves;

    static Request of(Study study, int run, List<OperatorInfo> operators) {
        Request request = new Request();
        request.text = study.caseText()
                .orElseThrow(() -> new InputException("", "workers need a study that was read from a case file"));
        request.files = study.files();
        request.run = run;
        request.operators.putAll(sources(operators));
        return request;
    }

    static Request of(Row.Task task, List<OperatorInfo> operators) {
        Request request = of(task.study(), 0, operators);
        request.row = Optional.of(new RowOrder(task.fit().isPresent(), task.goal(), task.lines()));
        return request;
    }

    /** Only the question for the operators of this request. */
    Request greeting() {
        run = NO_RUN;
        return this;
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
            Wire.write(out, files.keySet());
            for (ByteBuffer content : files.values()) {
                byte[] bytes = new byte[content.remaining()];
                content.duplicate().get(bytes);
                out.writeByteArray(bytes);
            }
            out.writeBoolean(row.isPresent());
            if (row.isPresent()) {
                row.get().write(out);
            }
        }
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {
        text = new CaseText(Wire.text(in), Wire.text(in), Wire.texts(in));
        run = in.readInt();
        List<String> names = Wire.texts(in);
        List<String> sources = Wire.texts(in);
        IntStream.range(0, names.size()).forEach(k -> operators.put(names.get(k), sources.get(k)));
        if (run != NO_RUN) {
            sender = Wire.text(in);
            files = new HashMap<>();
            for (String name : Wire.texts(in)) {
                files.put(name, ByteBuffer.wrap(Objects.requireNonNull(in.readByteArray())));
            }
            row = in.readBoolean() ? Optional.of(RowOrder.read(in)) : Optional.empty();
        }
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
