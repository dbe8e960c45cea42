package org.layerfem.lambdas;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make for one lambda or method reference. */
final class LambdaClass {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String CONSTRUCTOR = "<init>";
    private static final String FACTORY = "capturing";

    /** A lambda that captures nothing is one object, as in the JDK. */
    private static final String ONLY = "ONLY";

    private final ClassNode node = new ClassNode();
    private final InvokeDynamicInsnNode site;
    private final Type self;
    private final Type face;
    private final Type[] captured;

    /** The interface's method, with its types erased and as they are at this site. */
    private final Type erased;

    private final Type instantiated;
    private final Handle body;

    LambdaClass(String name, InvokeDynamicInsnNode site) {
        this.site = site;
        self = Type.getObjectType(name);
        face = Type.getReturnType(site.desc);
        captured = Type.getArgumentTypes(site.desc);
        erased = (Type) site.bsmArgs[0];
        body = (Handle) site.bsmArgs[1];
        instantiated = (Type) site.bsmArgs[2];
    }

    /** Lambdas that are serializable or need bridges have another bootstrap method, and are left to Java. */
    static boolean canReplace(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory");
    }

    /** The instruction in place of the site. It has the same effect on the stack, so the owner's frames stay right. */
    AbstractInsnNode creation() {
        return captured.length == 0
                ? new FieldInsnNode(Opcodes.GETSTATIC, self.getInternalName(), ONLY, face.getDescriptor())
                : new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), FACTORY, site.desc, false);
    }

    /** Writes the class, and enters it into the nest. */
    ClassNode inNestOf(ClassNode host) {
        node.visit(
                host.version,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                new String[] {face.getInternalName()});
        node.visitNestHost(host.name);
        host.visitNestMember(node.name);
        addConstructor();
        addFactory();
        addCallOfBody();
        return node;
    }

    private void addConstructor() {
        GeneratorAdapter code = method(Opcodes.ACC_PRIVATE, constructor());
        code.loadThis();
        code.invokeConstructor(OBJECT, new Method(CONSTRUCTOR, "()V"));
        for (int k = 0; k < captured.length; k++) {
            node.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, field(k), captured[k].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(k);
            code.putField(self, field(k), captured[k]);
        }
        code.returnValue();
    }

    private void addFactory() {
        GeneratorAdapter code = method(
                Opcodes.ACC_STATIC,
                captured.length == 0 ? new Method("<clinit>", "()V") : new Method(FACTORY, site.desc));
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor());
        if (captured.length == 0) {
            node.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, ONLY, face.getDescriptor(), null, null);
            code.putStatic(self, ONLY, face);
        }
        code.returnValue();
    }

    private void addCallOfBody() {
        GeneratorAdapter code = method(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        Type owner = Type.getObjectType(body.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        Type result = Type.getReturnType(body.getDesc());
        if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            code.newInstance(owner);
            code.dup();
            result = owner;
        } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        loadArguments(code, parameters);
        code.visitMethodInsn(invocation(), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
        if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
            convert(code, result, erased.getReturnType());
        }
        code.returnValue();
    }

    private void loadArguments(GeneratorAdapter code, List<Type> parameters) {
        for (int k = 0; k < captured.length; k++) {
            code.loadThis();
            code.getField(self, field(k), captured[k]);
        }
        for (int k = 0; k < erased.getArgumentCount(); k++) {
            code.loadArg(k);
            convert(code, erased.getArgumentTypes()[k], instantiated.getArgumentTypes()[k]);
            convert(code, instantiated.getArgumentTypes()[k], parameters.get(captured.length + k));
        }
    }

    private int invocation() {
        return switch (body.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
            case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
            case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
            default -> throw new IllegalArgumentException("no class can be written for a lambda that calls " + body);
        };
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (isPrimitive(to)) {
            Type unboxed = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
            code.unbox(unboxed);
            code.cast(unboxed, to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    private GeneratorAdapter method(int access, Method signature) {
        return new GeneratorAdapter(access, signature, null, null, node);
    }

    private Method constructor() {
        return new Method(CONSTRUCTOR, Type.VOID_TYPE, captured);
    }

    private static String field(int k) {
        return "captured" + k;
    }
}
