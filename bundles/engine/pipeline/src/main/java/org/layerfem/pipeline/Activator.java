package org.layerfem.pipeline;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.layerfem.api.Dispatcher;
import org.layerfem.api.Pipeline;
import org.layerfem.pipeline.operators.OperatorTracker;
import org.layerfem.pipeline.study.LocalDispatcher;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.util.tracker.ServiceTracker;

/** Publishes the pipeline, once it knows the operators that are there. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.Pipeline")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.Dispatcher")
public final class Activator implements BundleActivator {
    private List<ServiceTracker<?, ?>> trackers = List.of();

    @Override
    public void start(BundleContext context) throws InvalidSyntaxException {
        context.registerService(Dispatcher.class, new LocalDispatcher(), null);
        OperatorTracker operators = new OperatorTracker(context);
        ServiceTracker<Dispatcher, Dispatcher> dispatchers = new ServiceTracker<>(context, Dispatcher.class, null);
        trackers = List.of(operators, dispatchers);
        trackers.forEach(ServiceTracker::open);
        String version = versions(context.getBundle());
        context.registerService(Pipeline.class, new PipelineService(operators, dispatchers, version), null);
    }

    /** Those of the pipeline and of the libraries that it computes with, which can be updated by themselves. */
    private static String versions(Bundle pipeline) {
        Stream<String> libraries =
                pipeline.adapt(BundleWiring.class).getRequiredWires(BundleRevision.PACKAGE_NAMESPACE).stream()
                        .map(BundleWire::getProvider)
                        .filter(library -> library.getSymbolicName().startsWith("org.layerfem."))
                        .filter(library -> !library.getVersion().equals(pipeline.getVersion()))
                        .map(library -> library.getSymbolicName() + " " + library.getVersion())
                        .distinct()
                        .sorted();
        return Stream.concat(Stream.of(pipeline.getVersion().toString()), libraries)
                .collect(Collectors.joining(", "));
    }

    @Override
    public void stop(BundleContext context) {
        trackers.forEach(ServiceTracker::close);
    }
}
