package org.layerfem.cluster;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig.ReconnectMode;
import com.hazelcast.client.config.RoutingMode;
import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** The connection to one worker. An {@link IOException} means that it is lost. */
final class Link implements AutoCloseable {
    private static final int CONNECT_MILLIS = 5000;
    private static final int POLL_MILLIS = 100;

    private final HazelcastInstance client;

    Link(String address) throws IOException {
        ClientConfig config = new ClientConfig()
                .setClusterName(Wire.CLUSTER)
                .setSerializationConfig(Wire.serialisation())
                .setClassLoader(Link.class.getClassLoader());
        Wire.PROPERTIES.forEach(config::setProperty);
        config.getNetworkConfig().addAddress(address).getAutoDetectionConfig().setEnabled(false);
        // Only the address that the user gave, never one that the worker advertises.
        config.getNetworkConfig().getClusterRoutingConfig().setRoutingMode(RoutingMode.SINGLE_MEMBER);
        config.getConnectionStrategyConfig()
                .setReconnectMode(ReconnectMode.OFF)
                .getConnectionRetryConfig()
                .setClusterConnectTimeoutMillis(CONNECT_MILLIS);
        config.getMetricsConfig().setEnabled(false);
        try {
            client = HazelcastClient.newHazelcastClient(config);
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    /** After a cancellation the worker stops solving once this link is closed. */
    Reply ask(Request request, BooleanSupplier cancelled) throws IOException, InterruptedException {
        try {
            request.sender = client.getLocalEndpoint().getUuid().toString();
            Future<Reply> reply = client.getExecutorService(Wire.EXECUTOR).submit(request);
            while (!cancelled.getAsBoolean()) {
                try {
                    return reply.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    // Still computing.
                }
            }
        } catch (ExecutionException | RuntimeException e) {
            throw new IOException(e);
        }
        throw new CancellationException("cancelled");
    }

    @Override
    public void close() {
        client.shutdown();
    }
}
