package org.layerfem.lambdas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class LambdasTest {
    @TempDir
    Path folder;

    @Test
    void eachFormGivesWhatJavasOwnLambdaDoes() throws Exception {
        URL[] path = {rewritten("forms").toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            Object forms =
                    loader.loadClass(Forms.class.getName()).getConstructor().newInstance();
            assertEquals(new Forms().get(), ((Supplier<?>) forms).get());
        }
    }

    @Test
    void onlyTheSerializableLambdaIsLeftToJava() throws IOException {
        List<String> bootstraps = new ArrayList<>();
        try (JarInputStream in = new JarInputStream(Files.newInputStream(rewritten("forms")))) {
            while (in.getNextEntry() != null) {
                ClassNode node = new ClassNode();
                new ClassReader(in.readAllBytes()).accept(node, 0);
                node.methods.forEach(method -> method.instructions.forEach(instruction -> {
                    if (instruction instanceof InvokeDynamicInsnNode site
                            && site.bsm.getOwner().endsWith("LambdaMetafactory")) {
                        bootstraps.add(site.bsm.getName());
                    }
                }));
            }
        }
        assertEquals(List.of("altMetafactory"), bootstraps.stream().distinct().toList());
    }

    @Test
    void theManifestStaysFirstAndTheJarIsReproducible() throws IOException {
        Path jar = rewritten("one");
        try (JarInputStream in = new JarInputStream(Files.newInputStream(jar))) {
            assertEquals(manifest(), in.getManifest());
        }
        assertArrayEquals(Files.readAllBytes(jar), Files.readAllBytes(rewritten("two")));
    }

    private Path rewritten(String name) throws IOException {
        Path jar = Files.createDirectory(folder.resolve(name)).resolve("forms.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest())) {
            for (Class<?> member : Forms.class.getNestMembers()) {
                String entry = member.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(entry));
                try (InputStream in = member.getResourceAsStream("/" + entry)) {
                    in.transferTo(out);
                }
            }
        }
        Lambdas.main(new String[] {jar.getParent().toString()});
        return jar;
    }

    private static Manifest manifest() {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        return manifest;
    }
}
