package org.layerfem.runtime;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarInputStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Pipeline;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.Operator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;

/**
 * layerfem inside a plain Java program: a private Felix that runs the core feature. Thread-safe.
 *
 * <p>Closing it leaves no thread and no file behind. Start Java with {@code --add-modules jdk.incubator.vector} for full speed.
 */
public final class Layerfem implements AutoCloseable {
    private final Host host;
    private final Pipeline pipeline;
    private final AtomicInteger ranking = new AtomicInteger();

    private final List<Map.Entry<Operator, ServiceRegistration<?>>> registrations = new CopyOnWriteArrayList<>();

    private Layerfem(Host host) {
        this.host = host;
        pipeline = host.context()
                .getService(Objects.requireNonNull(
                        host.context().getServiceReference(Pipeline.class), "the pipeline did not start"));
    }

    /** Starts the runtime with the built-in operators. */
    public static Layerfem start() {
        try {
            Map<String, byte[]> bundles = new LinkedHashMap<>();
            StringJoiner shared = new StringJoiner(",");
            for (String name : Host.feature("core")) {
                try (InputStream in = Host.resource("bundles/" + name)) {
                    byte[] jar = in.readAllBytes();
                    // The application and the bundles must see the same classes, so layerfem's packages come from the
                    // class path.
                    String exports = name.startsWith("layerfem-") ? exports(jar) : null;
                    if (exports == null) {
                        bundles.put(name, jar);
                    } else {
                        shared.add(exports);
                    }
                }
            }
            return start(new Host(Map.of(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, shared.toString()), null), bundles);
        } catch (IOException | BundleException e) {
            throw new IllegalStateException("cannot start layerfem: " + e.getMessage(), e);
        }
    }

    private static Layerfem start(Host host, Map<String, byte[]> jars) throws BundleException {
        try {
            List<Bundle> bundles = new ArrayList<>();
            for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
                bundles.add(host.context().installBundle(jar.getKey(), new ByteArrayInputStream(jar.getValue())));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            host.cache.removeAbandoned();
            return new Layerfem(host);
        } catch (BundleException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    private static @Nullable String exports(byte[] jar) throws IOException {
        try (JarInputStream in = new JarInputStream(new ByteArrayInputStream(jar), false)) {
            return in.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
    }

    /** The pipeline, which is usable until this is closed. */
    public Pipeline pipeline() {
        return pipeline;
    }

    /** Publishes an operator of the application. It outranks a built-in one, or an earlier one, of the same name. */
    public <T extends Operator> void register(Class<T> service, T operator) {
        @SuppressWarnings("JdkObsolete") // OSGi asks for a Dictionary.
        Hashtable<String, Object> properties =
                new Hashtable<>(Map.of(Constants.SERVICE_RANKING, ranking.incrementAndGet()));
        registrations.add(Map.entry(operator, host.context().registerService(service, operator, properties)));
    }

    /** Withdraws an operator that was registered here, and tells whether it was. Whatever it outranked serves again, and running calls keep it. */
    public boolean unregister(Operator operator) {
        List<Map.Entry<Operator, ServiceRegistration<?>>> own = registrations.stream()
                .filter(entry -> entry.getKey().equals(operator))
                .toList();
        own.stream()
                .filter(registrations::remove)
                .forEach(entry -> entry.getValue().unregister());
        return !own.isEmpty();
    }

    /** The installed operators of one kind, for calling them directly. */
    public <T extends Operator> List<T> operators(Class<T> service) {
        try {
            return host.context().getServiceReferences(service, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(host.context()::getService)
                    .filter(Objects::nonNull)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter", e);
        }
    }

    /**
     * Installs and starts a plug-in. The bundle that it returns can be stopped, updated and uninstalled.
     *
     * @throws InputException if it cannot be started
     */
    public Bundle install(Path jar) {
        try {
            Bundle bundle = host.context().installBundle(jar.toUri().toString());
            try {
                bundle.start();
            } catch (BundleException e) {
                bundle.uninstall();
                throw e;
            }
            return bundle;
        } catch (BundleException e) {
            throw new InputException(
                    "",
                    "cannot start the bundle " + jar + ": " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
        }
    }

    @Override
    public void close() {
        host.close();
    }
}
