package org.layerfem.cluster;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Pipeline;
import org.layerfem.api.Worker;
import org.layerfem.api.model.InputException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** A worker is a Hazelcast cluster of one member. Workers never talk to each other, so the death of one leaves the rest alone. */
@Component(service = Worker.class)
public final class HazelcastWorker implements Worker {
    private static final int POLL_MILLIS = 100;

    private final Pipeline pipeline;

    /** Made by the component runtime. */
    @Activate
    public HazelcastWorker(@Reference Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    @Override
    public void serve(InetSocketAddress address, Execution execution, Consumer<InetSocketAddress> ready) {
        Solves solves = new Solves(pipeline, execution.threads());
        HazelcastInstance member = start(address, solves);
        boolean interrupted = false;
        try {
            ready.accept(new InetSocketAddress(
                    address.getHostString(),
                    member.getCluster().getLocalMember().getAddress().getPort()));
            while (!execution.monitor().isCancelled()) {
                Thread.sleep(POLL_MILLIS);
                watch(member, solves);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            solves.cancelUnless(sender -> false);
            member.getLifecycleService().terminate();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void watch(HazelcastInstance member, Solves solves) {
        try {
            solves.cancelUnless(sender -> member.getClientService().getConnectedClients().stream()
                    .anyMatch(client -> sender.equals(String.valueOf(client.getUuid()))));
        } catch (HazelcastInstanceNotActiveException e) {
            throw new ComputationException(
                    "Hazelcast has shut the worker down, as it does when the memory runs out; give Java more with -Xmx in LAYERFEM_OPTS",
                    e);
        } catch (OutOfMemoryError e) {
            // The solve that has filled the heap fails too, and frees it.
        }
    }

    private static HazelcastInstance start(InetSocketAddress address, Solves solves) {
        String where = "cannot listen on " + address.getHostString() + ":" + address.getPort();
        if (address.isUnresolved()) {
            throw new InputException("", where + ": the name is not known");
        }
        Config config = new Config()
                .setClusterName(Wire.CLUSTER)
                .setSerializationConfig(Wire.serialisation())
                .setClassLoader(HazelcastWorker.class.getClassLoader());
        Wire.PROPERTIES.forEach(config::setProperty);
        config.setProperty("hazelcast.socket.bind.any", "false");
        // After a minute's silence a study drops the connection too, so its solve is of no use.
        config.setProperty("hazelcast.client.max.no.heartbeat.seconds", "60");
        config.setProperty("hazelcast.local.localAddress", address.getAddress().getHostAddress());
        config.getNetworkConfig().setPort(address.getPort()).setPortAutoIncrement(false);
        JoinConfig join = config.getNetworkConfig().getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        config.getMetricsConfig().setEnabled(false);
        // One solve at a time: it uses all the threads, and may need all the memory.
        config.getExecutorConfig(Wire.EXECUTOR).setPoolSize(1);
        config.getUserContext().put(Wire.EXECUTOR, solves);
        try {
            return Hazelcast.newHazelcastInstance(config);
        } catch (HazelcastException | IllegalStateException e) {
            throw new InputException(
                    "",
                    where + ": " + (e.getCause() != null ? e.getCause().getMessage() : e.getMessage())
                            + "; choose another --port or --bind");
        }
    }
}
