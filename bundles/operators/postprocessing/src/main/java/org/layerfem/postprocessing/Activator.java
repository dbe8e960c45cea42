package org.layerfem.postprocessing;

import org.layerfem.api.operator.Postprocessor;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Publishes the postprocessors. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.operator.Postprocessor")
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(Postprocessor.class, new GaussLobatto(), null);
        context.registerService(Postprocessor.class, new VertexEdgeCell(), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
