package org.layerfem.shell.console;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Lets Felix's commands take a bundle by its id or its symbolic name. */
final class BundleNames implements Converter {
    private final BundleContext context;

    BundleNames(BundleContext context) {
        this.context = context;
    }

    @Override
    public @Nullable Object convert(Class<?> wanted, Object value) {
        return wanted == Bundle.class ? find(context, value.toString()).orElse(null) : null;
    }

    static Optional<Bundle> find(BundleContext context, String name) {
        return Stream.of(context.getBundles())
                .filter(bundle ->
                        name.equals(Long.toString(bundle.getBundleId())) || name.equals(bundle.getSymbolicName()))
                .findFirst();
    }

    @Override
    public @Nullable CharSequence format(Object value, int level, Converter next) {
        return null;
    }
}
