package org.layerfem.runtime;

/** The Vector API. With {@code --add-modules} Java would print a warning and start more slowly. */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException e) {
            // The scalar kernel needs no module.
        }
    }

    /** For a core that is free while the case is read. The kernel first asks for vectors long after, and can do without. */
    static void loadInBackground() {
        Thread loader = new Thread(VectorModule::load);
        loader.setDaemon(true);
        loader.start();
    }
}
