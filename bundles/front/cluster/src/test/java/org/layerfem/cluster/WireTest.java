package org.layerfem.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.hazelcast.internal.serialization.SerializationService;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.layerfem.api.CaseText;
import org.layerfem.api.Study;
import org.layerfem.api.model.Problem;

class WireTest {
    private final SerializationService wire = new DefaultSerializationServiceBuilder()
            .setConfig(Wire.serialisation())
            .build();

    @Test
    void aRequestArrivesWhole() {
        CaseText text = new CaseText("ε.toml", "x".repeat(100_000), List.of("a=1", "b=2"));
        Request arrived = wire.toObject(wire.toData(Request.of(
                Study.builder(Problem.builder(1).build())
                        .caseText(text)
                        .files(Map.of("a.csv", ByteBuffer.wrap(new byte[] {1, 2})))
                        .build(),
                7,
                List.of())));
        assertEquals(Map.of("a.csv", ByteBuffer.wrap(new byte[] {1, 2})), arrived.files);
        assertEquals(text, arrived.text);
        assertEquals(7, arrived.run);
    }

    @Test
    void noClassIsReadByJavaSerialisation() {
        Object data = wire.toData(new BitSet());
        assertEquals(
                SecurityException.class,
                assertThrows(HazelcastSerializationException.class, () -> wire.toObject(data))
                        .getCause()
                        .getClass());
    }
}
