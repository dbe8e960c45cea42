package org.layerfem.shell;

import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Pipeline;
import org.layerfem.shell.command.Commands;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.util.tracker.ServiceTracker;

/** Publishes the {@link Commands}. What only Gogo needs is left to the component runtime. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Activator implements BundleActivator {
    private @Nullable ServiceTracker<Pipeline, Pipeline> pipelines;

    @Override
    public void start(BundleContext context) {
        pipelines = new ServiceTracker<>(context, Pipeline.class, null);
        pipelines.open();
        context.registerService(
                new String[] {Commands.class.getName(), ToIntFunction.class.getName()},
                new Commands(context, pipelines),
                FrameworkUtil.asDictionary(Map.of("layerfem.entry", "command")));
    }

    @Override
    public void stop(BundleContext context) {
        if (pipelines != null) {
            pipelines.close();
        }
    }
}
