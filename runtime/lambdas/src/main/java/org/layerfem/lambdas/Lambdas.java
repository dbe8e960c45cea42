package org.layerfem.lambdas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Replaces the lambdas of layerfem's own classes in a jar. Libraries that it holds stay as they are. */
public final class Lambdas {
    private static final String OWN_PACKAGES = "org/layerfem/";
    private static final String CLASS = ".class";

    /** The same sources give the same jar. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** The jar's entries in their order, as the manifest must stay first. */
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    private final Map<String, ClassNode> classes = new LinkedHashMap<>();

    private Lambdas() {}

    /** Rewrites each jar of the folder that the argument names. */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of(arguments[0]))) {
            for (Path jar : jars.toList()) {
                Lambdas lambdas = new Lambdas();
                lambdas.read(jar);
                List.copyOf(lambdas.classes.values()).forEach(lambdas::replaceIn);
                lambdas.write(jar);
            }
        }
    }

    private void read(Path jar) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] content = in.readAllBytes();
                entries.put(entry.getName(), content);
                if (entry.getName().startsWith(OWN_PACKAGES) && entry.getName().endsWith(CLASS)) {
                    ClassNode node = new ClassNode();
                    new ClassReader(content).accept(node, 0);
                    classes.put(node.name, node);
                }
            }
        }
    }

    /** A lambda's body is a private method of the owner, which the new class may call as a member of its nest. */
    private void replaceIn(ClassNode owner) {
        ClassNode nest =
                Objects.requireNonNull(classes.get(Objects.requireNonNullElse(owner.nestHostClass, owner.name)));
        int count = 0;
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
                    LambdaClass lambda = new LambdaClass(owner.name + "$Lambda$" + count++, site);
                    ClassNode node = lambda.inNestOf(nest);
                    classes.put(node.name, node);
                    method.instructions.set(site, lambda.creation());
                }
            }
        }
    }

    private void write(Path jar) throws IOException {
        for (ClassNode node : classes.values()) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            node.accept(writer);
            entries.put(node.name + CLASS, writer.toByteArray());
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> content : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(content.getKey());
                entry.setTimeLocal(ENTRY_TIME);
                out.putNextEntry(entry);
                out.write(content.getValue());
            }
        }
    }
}
