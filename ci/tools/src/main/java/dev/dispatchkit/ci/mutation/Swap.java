package dev.dispatchkit.ci.mutation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import org.jspecify.annotations.Nullable;

/** The Java agent that puts other bytes in a loaded class's place. */
public final class Swap {
    private static @Nullable Instrumentation jvm;

    private Swap() {}

    public static void premain(String arguments, Instrumentation instrumentation) {
        jvm = instrumentation;
    }

    static void in(String className, byte[] bytes) {
        try {
            requireNonNull(jvm, "Run with -javaagent")
                    .redefineClasses(new ClassDefinition(Class.forName(className), bytes));
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The class as it was released. */
    static byte[] original(String className) {
        try (InputStream in = requireNonNull(
                ClassLoader.getSystemResourceAsStream(className.replace('.', '/') + ".class"), className)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
