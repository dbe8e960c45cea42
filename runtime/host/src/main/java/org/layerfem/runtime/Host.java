package org.layerfem.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.connect.ModuleConnector;
import org.osgi.framework.launch.Framework;

/** A running Felix, with a cache of its own. */
final class Host implements AutoCloseable {
    private static final int STOP_MILLIS = 10_000;

    final CacheFolder cache;
    private final Framework framework;

    Host(Map<String, String> properties, @Nullable ModuleConnector connector) throws IOException, BundleException {
        cache = new CacheFolder();
        Map<String, String> all = new HashMap<>(Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.storage().toString(),
                "felix.fileinstall.tmpdir",
                cache.storage().resolveSibling("fileinstall").toString(),
                Constants.FRAMEWORK_BOOTDELEGATION,
                "jdk.incubator.vector,sun.misc",
                // A pool of resolver threads would outlive the framework by a minute.
                "felix.resolver.parallelism",
                "1",
                "felix.cache.locking",
                "false",
                "felix.service.urlhandlers",
                "false"));
        all.putAll(properties);
        framework = new FrameworkFactory().newFramework(all, connector);
        try {
            framework.start();
        } catch (BundleException | RuntimeException e) {
            cache.delete();
            throw e;
        }
    }

    /** The file names of a feature's bundles. */
    static List<String> feature(String name) throws IOException {
        try (InputStream in = resource("/org/layerfem/features/" + name + ".txt")) {
            return List.of(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .strip()
                    .replace("\r", "")
                    .split("\n", -1));
        }
    }

    static InputStream resource(String name) throws IOException {
        InputStream in = Host.class.getResourceAsStream(name);
        if (in == null) {
            throw new IOException(name + " is missing from the class path");
        }
        return in;
    }

    BundleContext context() {
        BundleContext context = framework.getBundleContext();
        if (context == null) {
            throw new IllegalStateException("this Layerfem is closed");
        }
        return context;
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
        } catch (BundleException e) {
            throw new IllegalStateException("cannot stop the framework", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            cache.delete();
        }
    }
}
