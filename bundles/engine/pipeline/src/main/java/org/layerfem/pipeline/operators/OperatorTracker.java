package org.layerfem.pipeline.operators;

import org.jspecify.annotations.Nullable;
import org.layerfem.api.operator.Operator;
import org.layerfem.api.operator.OperatorKind;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Follows the services of every kind of operator as they come and go. */
public final class OperatorTracker extends ServiceTracker<Operator, Registration> {
    public OperatorTracker(BundleContext context) throws InvalidSyntaxException {
        super(context, context.createFilter(anyKind()), null);
    }

    private static String anyKind() {
        StringBuilder filter = new StringBuilder("(|");
        for (OperatorKind kind : OperatorKind.values()) {
            filter.append("(" + Constants.OBJECTCLASS + "=" + kind.service().getName() + ")");
        }
        return filter + ")";
    }

    /** A component that cannot be made has no service. */
    @Override
    public @Nullable Registration addingService(ServiceReference<Operator> reference) {
        Operator operator = context.getService(reference);
        return operator == null ? null : Registration.of(reference, operator);
    }
}
