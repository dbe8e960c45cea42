package org.layerfem.runtime;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The main class of layerfem.jar. It starts the features that a command needs and hands it the arguments unparsed. */
final class Launcher {
    private static final int CLEAN_UP_MILLIS = 3000;

    private Launcher() {}

    public static void main(String[] arguments) {
        List<String> words = List.of(arguments);
        boolean debug = words.contains("--debug");
        int status = 1;
        try {
            status = run(words, debug);
        } catch (IOException
                | BundleException
                | InvalidSyntaxException
                | InterruptedException
                | RuntimeException
                | Error e) {
            System.err.println("error: layerfem cannot run: " + e);
            if (debug) {
                e.printStackTrace(System.err);
            }
        }
        System.exit(status);
    }

    private static int run(List<String> words, boolean debug)
            throws IOException, BundleException, InvalidSyntaxException, InterruptedException {
        String command = words.stream().dropWhile("--debug"::equals).findFirst().orElse("");
        // picocli would load converters for these at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        // The component runtime would search every jar for a parser, once for each component.
        System.getProperties()
                .putIfAbsent(
                        "javax.xml.parsers.SAXParserFactory",
                        "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl");
        // Hazelcast logs before it reads its configuration.
        System.setProperty("hazelcast.logging.type", debug ? "jdk" : "none");

        boolean computes = List.of("study", "solve", "fit", "shell", "worker").contains(command);

        Path home = home();
        ArchiveStamp.check(home);
        File deploy = deploy(home);
        BundleSelection selection = new BundleSelection(command, words, deploy);
        Map<String, String> properties = properties(home, debug);
        if (selection.isLean()) {
            // With OSGi Connect, this stands for the framework's own packages.
            properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES, "");
            // Felix would search every jar for a way to extend the class path.
            System.setProperty("felix.extensions.disable", "true");
        } else {
            properties.put("layerfem.deploy", deploy.toString());
            properties.put("felix.fileinstall.dir", deploy.toString());
        }
        Host host = new Host(properties, new BuiltInBundles(home.resolve("bundles")));
        Thread main = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // After Ctrl-C the command gets a moment to end. One that writes files delays the exit itself.
            main.interrupt();
            try {
                ended.await(CLEAN_UP_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            host.cache.delete();
        }));
        try {
            if (computes && !selection.isLean()) {
                // A plug-in may use it at once.
                VectorModule.load();
            }
            selection.start(host.context(), home.resolve("bundles"));
            host.cache.removeAbandoned();

            if (computes && selection.isLean()) {
                VectorModule.loadInBackground();
            }
            return command.equals("shell")
                    ? runShell(host.context(), words)
                    : entry(host.context(), "command").applyAsInt(words);
        } finally {
            ended.countDown();
        }
    }

    /** A console whose own bundle has been replaced returns a negative number, and the new one goes on where it was. */
    private static int runShell(BundleContext context, List<String> words) throws InvalidSyntaxException {
        context.registerService(
                Map.class,
                new HashMap<String, Object>(),
                FrameworkUtil.asDictionary(Map.of("layerfem.entry", "state")));
        int status;
        do {
            status = entry(context, "shell").applyAsInt(words);
        } while (status < 0);
        return status;
    }

    /** The folder of layerfem.jar, which is the whole class path. */
    private static Path home() throws IOException {
        return Objects.requireNonNull(
                Path.of(System.getProperty("java.class.path")).toRealPath().getParent());
    }

    private static File deploy(Path home) {
        String named = Objects.requireNonNullElse(System.getenv("LAYERFEM_DEPLOY"), "");
        return new File(System.getProperty(
                "layerfem.deploy", named.isEmpty() ? home.resolve("deploy").toString() : named));
    }

    private static Map<String, String> properties(Path home, boolean debug) {
        Map<String, String> properties = new HashMap<>();
        properties.put("layerfem.home", home.toString());
        // The class path holds the bundles as they were at the start, and must never stand in for an updated one.
        properties.put("felix.bootdelegation.implicit", "false");
        // The launch script asks the shell, which can tell the streams apart.
        if (System.getProperty("layerfem.terminal") == null) {
            String terminal = Boolean.toString(hasTerminal());
            properties.put("layerfem.terminal", terminal);
            properties.put("layerfem.interactive", terminal);
        }
        // The commands report a faulty plug-in themselves, in one line.
        properties.put("felix.log.level", debug ? "2" : "0");
        properties.put("ds.log.enabled", Boolean.toString(debug));
        properties.put("ds.loglevel", debug ? "warn" : "0");
        properties.put("felix.fileinstall.log.level", debug ? "2" : "0");
        properties.put("felix.fileinstall.filter", ".*\\.jar");
        properties.put("felix.fileinstall.poll", "200");
        properties.put("felix.fileinstall.noInitialDelay", "true");
        properties.put("felix.fileinstall.subdir.mode", "skip");
        return properties;
    }

    /** Java 22 to 24 have a console even where there is no terminal, and say so by a method that Java 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        try {
            return System.console() != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** The service has a type of the JDK, as the bundle that publishes it can be updated. */
    @SuppressWarnings("unchecked")
    private static ToIntFunction<List<String>> entry(BundleContext context, String name) throws InvalidSyntaxException {
        ServiceReference<?>[] found =
                context.getServiceReferences(ToIntFunction.class.getName(), "(layerfem.entry=" + name + ")");
        Object entry = found == null ? null : context.getService(found[0]);
        if (entry == null) {
            throw new IllegalStateException(
                    "the commands are not available, as a bundle that they need is stopped or does not resolve; --debug says which");
        }
        return (ToIntFunction<List<String>>) entry;
    }
}
