package org.layerfem.runtime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Notes for which Java and which jars the launch script has made its class archive. Behind a shim the script cannot know. */
final class ArchiveStamp {
    private ArchiveStamp() {}

    /** Fills in the empty stamp of a new archive, and removes that of an outdated one. */
    static void check(Path home) {
        String name = System.getProperty("layerfem.stamp");
        if (name == null) {
            return;
        }
        try {
            Path stamp = Path.of(name);
            String stamped = Files.readString(stamp);
            String present = describe(home);
            if (stamped.isEmpty()) {
                Files.writeString(stamp, present);
            } else if (!stamped.equals(present)) {
                Files.delete(stamp);
            }
        } catch (IOException e) {
            // A read-only installation keeps what it has.
        }
    }

    private static String describe(Path home) {
        StringBuilder text =
                new StringBuilder(System.getProperty("java.home") + " " + System.getProperty("java.vm.version"));
        for (Path folder : List.of(home, home.resolve("lib"), home.resolve("bundles"))) {
            File[] files = folder.toFile().listFiles();
            if (files != null) {
                Arrays.sort(files);
                for (File file : files) {
                    if (file.getName().endsWith(".jar")) {
                        text.append('\n').append(file + " " + file.length() + " " + file.lastModified());
                    }
                }
            }
        }
        return text.toString();
    }
}
