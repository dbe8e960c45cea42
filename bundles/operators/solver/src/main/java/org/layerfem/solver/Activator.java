package org.layerfem.solver;

import org.layerfem.api.operator.Solver;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Publishes the solvers. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.layerfem.api.operator.Solver")
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(Solver.class, new EjmlLu(), null);
        context.registerService(Solver.class, new NestedDissection(), null);
    }

    @Override
    public void stop(BundleContext context) {}
}
