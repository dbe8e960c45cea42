package org.layerfem.cluster;

import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What both ends agree on. */
final class Wire {
    static final String CLUSTER = "layerfem";
    static final String EXECUTOR = "solves";
    static final int FACTORY = 7001;
    static final int REQUEST = 1;
    static final int REPLY = 2;

    /** No log, no call home, and no search for other machines. */
    static final Map<String, String> PROPERTIES = Map.of(
            "hazelcast.logging.type",
            "none",
            "hazelcast.phone.home.enabled",
            "false",
            "hazelcast.discovery.enabled",
            "false",
            "hazelcast.shutdownhook.enabled",
            "false");

    private Wire() {}

    /** Requests and replies can be read. Java serialisation, and compact serialisation by reflection, allow no class. */
    static SerializationConfig serialisation() {
        SerializationConfig config = new SerializationConfig()
                .addDataSerializableFactory(
                        FACTORY, id -> id == REQUEST ? new Request() : id == REPLY ? new Reply() : null)
                .setJavaSerializationFilterConfig(nothing());
        config.getCompactSerializationConfig().setZeroConfigFilter(nothing());
        return config;
    }

    /** An empty list would allow everything, so it holds a name that no class can have. */
    private static JavaSerializationFilterConfig nothing() {
        JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig().setDefaultsDisabled(true);
        filter.getWhitelist().addClasses("no class");
        return filter;
    }

    static void write(ObjectDataOutput out, Collection<String> texts) throws IOException {
        out.writeStringArray(texts.toArray(String[]::new));
    }

    static List<String> texts(ObjectDataInput in) throws IOException {
        return List.of(Objects.requireNonNull(in.readStringArray()));
    }

    static String text(ObjectDataInput in) throws IOException {
        return Objects.requireNonNull(in.readString());
    }
}
