package org.layerfem.runtime;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Gives Felix the bundles that are on the launcher's class path, by OSGi Connect.
 *
 * <p>Java's start-up archives hold linked classes and lambdas only for its own class loaders. Such a bundle's code
 * cannot be replaced, so they serve single commands, and not the shell. A plug-in sees only what they export.
 */
final class BuiltInBundles implements ModuleConnector {
    private static final String SCHEME = "built-in:";

    private final Path folder;

    BuiltInBundles(Path folder) {
        this.folder = folder;
    }

    static String location(String jar) {
        return SCHEME + jar;
    }

    @Override
    public void initialize(File storage, Map<String, String> configuration) {}

    @Override
    public Optional<ConnectModule> connect(String location) {
        return location.startsWith(SCHEME)
                ? Optional.of(() -> new Jar(new ZipFile(
                        folder.resolve(location.substring(SCHEME.length())).toFile())))
                : Optional.empty();
    }

    @Override
    public Optional<BundleActivator> newBundleActivator() {
        return Optional.empty();
    }

    private static final class Jar implements ConnectContent {
        private final ZipFile zip;

        Jar(ZipFile zip) {
            this.zip = zip;
        }

        @Override
        public Optional<Map<String, String>> getHeaders() {
            return Optional.empty();
        }

        @Override
        public Iterable<String> getEntries() {
            return zip.stream().map(ZipEntry::getName).toList();
        }

        @Override
        public Optional<ConnectEntry> getEntry(String path) {
            return Optional.ofNullable(zip.getEntry(path)).map(entry -> new Entry(zip, entry));
        }

        @Override
        public Optional<ClassLoader> getClassLoader() {
            return Optional.of(BuiltInBundles.class.getClassLoader());
        }

        @Override
        public void open() {}

        @Override
        public void close() throws IOException {
            zip.close();
        }
    }

    private record Entry(ZipFile zip, ZipEntry entry) implements ConnectContent.ConnectEntry {
        @Override
        public String getName() {
            return entry.getName();
        }

        @Override
        public long getContentLength() {
            return entry.getSize();
        }

        /** Asking the entry would load the time zones. */
        @Override
        public long getLastModified() {
            return 0;
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return zip.getInputStream(entry);
        }
    }
}
