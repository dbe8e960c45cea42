package org.layerfem.runtime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/** The bundles that one command needs. Each one that is left out shortens the start. */
final class BundleSelection {
    private static final String CONSOLE = "console";

    /** The manifest of layerfem.jar lists the jars of all features but this one, which is large and seldom needed. */
    private static final String CLUSTER = "cluster";

    /** Libraries here. Started, the first would open a shell of its own, and the second would look for script engines. */
    private static final Set<String> NOT_STARTED = Set.of("org.apache.felix.gogo.jline", "com.hazelcast");

    /** Only the console needs it running. */
    private static final String GOGO = "org.apache.felix.gogo.runtime";

    private final List<String> features = new ArrayList<>(List.of("core", "output", "shell"));
    private final boolean lean;
    private final boolean shell;

    BundleSelection(String command, List<String> words, File deploy) {
        shell = command.equals("shell");
        if (shell) {
            features.add(CONSOLE);
        }
        if (hasOption(words, "--cluster") || shell || command.equals("worker")) {
            features.add(CLUSTER);
        }
        lean = !hasOption(words, "--bundle") && !hasJar(deploy) && !features.contains(CLUSTER);
    }

    private static boolean hasOption(List<String> words, String option) {
        return words.stream().anyMatch(word -> word.startsWith(option));
    }

    private static boolean hasJar(File folder) {
        String[] jars = folder.getAbsoluteFile().list((parent, name) -> name.endsWith(".jar"));
        return jars != null && jars.length > 0;
    }

    /** Whether only layerfem's own bundles will run. They need no component runtime, no Gogo and no export of Java's packages. */
    boolean isLean() {
        return lean;
    }

    /**
     * Installs and starts them from the folder of their jars. The shell gets ordinary bundles, each with a copy of its jar and
     * a class loader of its own, so that every one can be updated.
     */
    void start(BundleContext context, Path folder) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String feature : features) {
            for (String jar : Host.feature(feature).stream().filter(seen::add).toList()) {
                if (shell) {
                    bundles.add(context.installBundle(
                            folder.resolve(jar).toFile().toURI().toString()));
                } else if (feature.equals(CLUSTER)) {
                    bundles.add(context.installBundle(
                            "reference:" + folder.resolve(jar).toUri()));
                } else if (!lean || !(jar.startsWith("org.osgi.") || jar.startsWith("org.apache.felix."))) {
                    bundles.add(context.installBundle(BuiltInBundles.location(jar)));
                }
            }
        }
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(bundles);
        for (Bundle bundle : bundles) {
            String name = bundle.getSymbolicName();
            if (!NOT_STARTED.contains(name) && (shell || !name.equals(GOGO))) {
                bundle.start(Bundle.START_TRANSIENT);
            }
        }
    }
}
