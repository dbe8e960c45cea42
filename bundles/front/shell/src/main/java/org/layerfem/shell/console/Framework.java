package org.layerfem.shell.console;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.layerfem.shell.plugins.Plugins;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** The framework as the console sees it. It stays usable while the console's own bundle is stopped or replaced. */
final class Framework {
    final BundleContext context;
    final Plugins plugins;
    private final Bundle own = Objects.requireNonNull(FrameworkUtil.getBundle(Framework.class));
    private final BundleWiring ownWiring = own.adapt(BundleWiring.class);
    private final FrameworkWiring wiring;

    Framework(BundleContext ownContext) {
        Bundle system = ownContext.getBundle(Constants.SYSTEM_BUNDLE_ID);
        context = system.getBundleContext();
        wiring = system.adapt(FrameworkWiring.class);
        plugins = new Plugins(context);
    }

    /** A replaced bundle can load no more classes, yet the console has to finish its statement and hand over. */
    void loadOwnClasses() {
        for (String folder : List.of("org/layerfem/shell/console", "org/layerfem/shell/plugins")) {
            for (String file : ownWiring.listResources(folder, "*.class", BundleWiring.LISTRESOURCES_LOCAL)) {
                try {
                    own.loadClass(file.replace(".class", "").replace('/', '.'));
                } catch (ClassNotFoundException e) {
                    throw new IllegalStateException("the bundle lists " + file, e);
                }
            }
        }
    }

    /** Whether the console's code is no longer that of its bundle. Refreshes that are under way are awaited. */
    boolean hasReplacedConsole() {
        refresh(List.of());
        return !ownWiring.isCurrent();
    }

    /** Whether a refresh of these would restart the console. */
    boolean reachesConsole(Collection<Bundle> bundles) {
        return wiring.getDependencyClosure(bundles).contains(own);
    }

    /** The bundles whose old code is still in use. */
    Collection<Bundle> outdated() {
        return wiring.getRemovalPendingBundles();
    }

    /** Restarts the bundles and all that use them with the newest code, and waits for that. */
    void refresh(Collection<Bundle> bundles) {
        CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
        wiring.refreshBundles(bundles, event -> done.complete(null));
        done.join();
    }
}
