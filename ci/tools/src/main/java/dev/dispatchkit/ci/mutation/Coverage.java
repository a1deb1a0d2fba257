package dev.dispatchkit.ci.mutation;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** Notes which lines run, so that a mutant meets only the cases that reach it. */
public final class Coverage {
    private static final Set<String> HITS = ConcurrentHashMap.newKeySet();

    private Coverage() {}

    /** Called by instrumented classes. */
    public static void hit(String line) {
        HITS.add(line);
    }

    /** The lines since the last call, each as {@code class:number}. */
    static Set<String> take() {
        Set<String> lines = Set.copyOf(HITS);
        HITS.clear();
        return lines;
    }

    /** Puts a note before each instruction of a kind that PIT mutates. */
    static byte[] instrumented(String className) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(Swap.original(className))
                .accept(
                        new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String descriptor, String signature, String[] exceptions) {
                                return new Noting(
                                        super.visitMethod(access, name, descriptor, signature, exceptions), className);
                            }
                        },
                        0);
        return writer.toByteArray();
    }

    private static final class Noting extends MethodVisitor {
        private final String className;
        private int line;

        Noting(MethodVisitor next, String className) {
            super(SpringAsmInfo.ASM_VERSION, next);
            this.className = className;
        }

        private void note() {
            super.visitLdcInsn(className + ":" + line);
            super.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Coverage.class.getName().replace('.', '/'),
                    "hit",
                    "(Ljava/lang/String;)V",
                    false);
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
            super.visitLineNumber(number, start);
        }

        @Override
        public void visitInsn(int opcode) {
            note();
            super.visitInsn(opcode);
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            note();
            super.visitJumpInsn(opcode, label);
        }

        @Override
        public void visitIincInsn(int variable, int increment) {
            note();
            super.visitIincInsn(variable, increment);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            note();
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }
    }
}
