package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A shipped bundle whose code differs in one text, under the version 9.9.9. */
final class ChangedJar {
    private ChangedJar() {}

    /** The two texts have one length, so that the class files stay valid. */
    static Path write(Path from, String before, String after, Path to) throws IOException {
        boolean found = false;
        try (ZipFile jar = new ZipFile(from.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                String bytes = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                if (entry.getName().endsWith(".class")) {
                    found |= bytes.contains(before);
                    bytes = bytes.replace(before, after);
                } else if (entry.getName().endsWith("MANIFEST.MF")) {
                    bytes = bytes.replaceFirst("Bundle-Version: \\S+", "Bundle-Version: 9.9.9");
                }
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(bytes.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        assertTrue(found, before);
        return to;
    }
}
