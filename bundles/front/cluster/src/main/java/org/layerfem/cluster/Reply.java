package org.layerfem.cluster;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.api.model.InputException;
import org.layerfem.output.Row;

/** A worker's answer: an outcome, or why it cannot serve this study at all. */
final class Reply implements IdentifiedDataSerializable {
    private String refusal = "";
    private String failure = "";

    /** The key of the case that the failure blames, if any. */
    private String key = "";

    private long unknowns;
    private List<Double> errors = List.of();
    private final Map<String, Double> settings = new TreeMap<>();
    private List<String> warnings = List.of();

    static Reply of(Outcome outcome) {
        Reply reply = new Reply();
        reply.failure = outcome.failure().orElse("");
        reply.unknowns = outcome.unknowns();
        reply.errors = outcome.errors();
        reply.settings.putAll(outcome.settings());
        reply.warnings = outcome.warnings();
        return reply;
    }

    /** The text of a row travels as the one warning, so that replies keep their form. */
    static Reply of(Row row) {
        if (!row.hasNumbers()) {
            return failed("", row.failure().orElseThrow());
        }
        Reply reply = new Reply();
        reply.warnings = List.of(row.text());
        return reply;
    }

    static Reply refused(String reason) {
        Reply reply = new Reply();
        reply.refusal = reason;
        return reply;
    }

    static Reply failed(String key, String reason) {
        Reply reply = new Reply();
        reply.key = key;
        reply.failure = reason;
        return reply;
    }

    Optional<String> refusal() {
        return refusal.isEmpty() ? Optional.empty() : Optional.of(refusal);
    }

    String failure() {
        return failure;
    }

    /** By the message, as a plug-in has no other way to say so. A false match only costs a try on another worker. */
    boolean lacksMemory() {
        return failure.toLowerCase(Locale.ROOT).contains("memory");
    }

    /** As a solve in this process would. */
    private void throwIfCaseIsAtFault() {
        if (!key.isEmpty()) {
            throw new InputException(key, failure);
        }
    }

    Row row(String worker) {
        throwIfCaseIsAtFault();
        return failure.isEmpty() ? Row.parse(warnings.get(0)) : Row.failed(worker + ": " + failure);
    }

    Outcome outcome(Run run, String worker) {
        throwIfCaseIsAtFault();
        return failure.isEmpty()
                ? Outcome.finished(run, unknowns, errors, settings, warnings)
                : Outcome.failed(run, worker + ": " + failure);
    }

    @Override
    public void writeData(ObjectDataOutput out) throws IOException {
        out.writeString(refusal);
        out.writeString(failure);
        out.writeLong(unknowns);
        out.writeDoubleArray(errors.stream().mapToDouble(Double::doubleValue).toArray());
        Wire.write(out, settings.keySet());
        out.writeDoubleArray(
                settings.values().stream().mapToDouble(Double::doubleValue).toArray());
        Wire.write(out, warnings);
        // The answer about the operators keeps its form in all releases.
        if (!failure.isEmpty()) {
            out.writeString(key);
        }
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {
        refusal = Wire.text(in);
        failure = Wire.text(in);
        unknowns = in.readLong();
        errors = DoubleStream.of(Objects.requireNonNull(in.readDoubleArray()))
                .boxed()
                .toList();
        List<String> keys = Wire.texts(in);
        double[] values = Objects.requireNonNull(in.readDoubleArray());
        IntStream.range(0, keys.size()).forEach(k -> settings.put(keys.get(k), values[k]));
        warnings = Wire.texts(in);
        key = failure.isEmpty() ? "" : Wire.text(in);
    }

    @Override
    public int getFactoryId() {
        return Wire.FACTORY;
    }

    @Override
    public int getClassId() {
        return Wire.REPLY;
    }
}
