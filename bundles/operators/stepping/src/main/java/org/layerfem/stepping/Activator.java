package org.layerfem.stepping;

import org.layerfem.api.operator.TimeStepper;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Publishes the time steppers. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.operator.TimeStepper")
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(TimeStepper.class, new Bdf2(), null);
        context.registerService(TimeStepper.class, new CrankNicolson(), null);
        context.registerService(TimeStepper.class, new Esdirk4(), null);
        context.registerService(TimeStepper.class, new ImplicitEuler(), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
