package org.layerfem.shell.console;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.layerfem.api.model.InputException;
import org.layerfem.shell.plugins.Plugins;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * Gogo's life-cycle commands in a strict form. Felix's own, which stay in the scope {@code felix}, report a failure as
 * text, so a script would go on without its plug-in. A bundle is named by its id, its symbolic name or its file.
 */
public final class BundleCommands {
    static final List<String> NAMES = List.of("install", "start", "stop", "update", "refresh", "uninstall");

    private interface Change {
        void apply() throws BundleException, IOException;
    }

    private final Framework framework;

    BundleCommands(Framework framework) {
        this.framework = framework;
    }

    /** Installs bundles without starting them, and returns the id of the last. */
    @Descriptor("install bundles from files, and give the id of the last")
    public long install(CommandSession session, String... files) {
        long id = 0;
        for (String file : some(files)) {
            id = framework.plugins.install(path(session, file)).getBundleId();
            System.out.println("Bundle ID: " + id);
        }
        session.put(GogoCommands.PRINTED, id);
        return id;
    }

    /** Starts bundles, and installs those that are given as new files. */
    @Descriptor("start bundles, given by id, symbolic name or file")
    public void start(CommandSession session, String... bundles) {
        for (String name : some(bundles)) {
            framework.plugins.start(
                    name.endsWith(".jar") ? framework.plugins.install(path(session, name)) : find(session, name));
        }
    }

    /** Stops bundles. */
    @Descriptor("stop bundles, given by id, symbolic name or file")
    public void stop(CommandSession session, String... bundles) {
        some(bundles).stream().map(name -> find(session, name)).forEach(bundle -> change(bundle, "stop", bundle::stop));
    }

    /** Uninstalls bundles. */
    @Descriptor("uninstall bundles, given by id, symbolic name or file")
    public void uninstall(CommandSession session, String... bundles) {
        some(bundles).stream()
                .map(name -> find(session, name))
                .forEach(bundle -> change(bundle, "uninstall", bundle::uninstall));
    }

    /** Updates a bundle from its own file, or from another. The bundles that use it start again with the new code. */
    @Descriptor("update a bundle from its own file, or from the file given after it")
    public void update(CommandSession session, String... bundleAndFile) {
        Bundle bundle = find(session, some(bundleAndFile).get(0));
        requireNoJobs(session, List.of(bundle));
        boolean wasActive = bundle.getState() == Bundle.ACTIVE;
        change(bundle, "update", () -> {
            bundle.update(bundleAndFile.length > 1 ? Files.newInputStream(path(session, bundleAndFile[1])) : null);
            if (framework.outdated().contains(bundle)) {
                framework.refresh(List.of(bundle));
            }
        });
        if (wasActive && !framework.hasReplacedConsole()) {
            framework.plugins.start(bundle);
        }
    }

    /** Refreshes the bundles that are named, or else those whose old code is still in use. */
    @Descriptor("restart bundles, and those that use them, with the newest code")
    public void refresh(CommandSession session, String... names) {
        Collection<Bundle> bundles = names.length == 0
                ? framework.outdated()
                : Stream.of(names).map(name -> find(session, name)).toList();
        requireNoJobs(session, bundles);
        framework.refresh(bundles);
    }

    private void requireNoJobs(CommandSession session, Collection<Bundle> bundles) {
        if (framework.reachesConsole(bundles)
                && session.get(Jobs.VARIABLE) instanceof Jobs jobs
                && !jobs.running().isEmpty()) {
            throw new InputException(
                    "", "that restarts the shell's own bundle and would end its jobs; 'wait' for them first");
        }
    }

    /** It has a thread of its own, as Gogo interrupts its threads when its own bundle stops. */
    private static void change(Bundle bundle, String verb, Change change) {
        CompletableFuture<Optional<String>> failure = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        change.apply();
                        return Optional.empty();
                    } catch (BundleException | IOException e) {
                        return Optional.of(Plugins.rootCause(e));
                    }
                },
                task -> new Thread(task, verb).start());
        failure.join().ifPresent(cause -> {
            throw new InputException("", "cannot " + verb + " " + Plugins.name(bundle) + ": " + cause);
        });
    }

    private Bundle find(CommandSession session, String name) {
        String location = name.endsWith(".jar") ? Plugins.location(path(session, name)) : "";
        return BundleNames.find(framework.context, name)
                .or(() -> Optional.ofNullable(framework.context.getBundle(location)))
                .orElseThrow(() -> new InputException("", "no bundle '" + name + "' is installed; lb lists them"));
    }

    private static Path path(CommandSession session, String file) {
        return session.currentDir()
                .resolve(
                        file.startsWith("file:")
                                ? URLDecoder.decode(
                                        file.substring("file:".length()).replace("+", "%2B"), StandardCharsets.UTF_8)
                                : file);
    }

    private static List<String> some(String... names) {
        if (names.length == 0) {
            throw new InputException("", "name a bundle");
        }
        return List.of(names);
    }
}
