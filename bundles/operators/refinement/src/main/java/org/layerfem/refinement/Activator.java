package org.layerfem.refinement;

import org.layerfem.api.operator.Refiner;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Publishes the refiners. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.operator.Refiner")
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(Refiner.class, new Bisection(), null);
        context.registerService(Refiner.class, new Graded(), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
