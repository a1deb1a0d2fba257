package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Whether a parameter has an annotation named {@code Nullable}. Kotlin's is kept in the class file alone, where reflection does not show it. */
final class Nullness {
    private static final String NAME = "Nullable";

    /** Each is a method's name, its descriptor, and the number of a parameter. */
    private static final ClassValue<Set<String>> UNSEEN = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            try (InputStream file =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                byte[] bytes = file == null ? new byte[0] : file.readAllBytes();
                return new String(bytes, ISO_8859_1).contains(NAME + ";")
                        ? read(new DataInputStream(new ByteArrayInputStream(bytes)))
                        : Set.of();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    };

    private Nullness() {}

    static boolean isNullable(Parameter parameter) {
        if (parameter.getType().isPrimitive() || !(parameter.getDeclaringExecutable() instanceof Method method)) {
            return false;
        }
        return Stream.concat(
                                Stream.of(parameter.getAnnotations()),
                                Stream.of(parameter.getAnnotatedType().getAnnotations()))
                        .anyMatch(one -> one.annotationType().getSimpleName().equals(NAME))
                || UNSEEN.get(method.getDeclaringClass())
                        .contains(method.getName()
                                + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                                        .toMethodDescriptorString()
                                + List.of(method.getParameters()).indexOf(parameter));
    }

    /** By chapter 4 of the JVM's specification. */
    private static Set<String> read(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        String[] texts = constants(in);
        in.skipNBytes(6);
        in.skipNBytes(2L * in.readUnsignedShort());
        Set<String> found = new HashSet<>();
        // The fields, and then the methods.
        for (int table = 0; table < 2; table++) {
            for (int members = in.readUnsignedShort(); members > 0; members--) {
                in.skipNBytes(2);
                String member = texts[in.readUnsignedShort()] + texts[in.readUnsignedShort()];
                for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                    boolean wanted = texts[in.readUnsignedShort()].equals("RuntimeInvisibleParameterAnnotations");
                    int length = in.readInt();
                    int parameters = wanted ? in.readUnsignedByte() : 0;
                    in.skipNBytes(wanted ? 0 : length);
                    for (int i = 0; i < parameters; i++) {
                        for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
                            if (texts[annotation(in)].matches(".*[L/$]" + NAME + ";")) {
                                found.add(member + i);
                            }
                        }
                    }
                }
            }
        }
        return found;
    }

    /** The texts of the constant pool, each at its number. */
    private static String[] constants(DataInputStream in) throws IOException {
        String[] texts = new String[in.readUnsignedShort()];
        int number = 1;
        while (number < texts.length) {
            int tag = in.readUnsignedByte();
            texts[number] = tag == 1 ? in.readUTF() : "";
            in.skipNBytes(
                    switch (tag) {
                        case 1 -> 0;
                        case 5, 6 -> 8;
                        case 7, 8, 16, 19, 20 -> 2;
                        case 15 -> 3;
                        default -> 4;
                    });
            number += tag == 5 || tag == 6 ? 2 : 1;
        }
        return texts;
    }

    /** Passes over one, and gives the number of its type's name. */
    private static int annotation(DataInputStream in) throws IOException {
        int type = in.readUnsignedShort();
        for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
            in.skipNBytes(2);
            skipValue(in);
        }
        return type;
    }

    private static void skipValue(DataInputStream in) throws IOException {
        switch (in.readUnsignedByte()) {
            case '@' -> annotation(in);
            case '[' -> {
                for (int values = in.readUnsignedShort(); values > 0; values--) {
                    skipValue(in);
                }
            }
            case 'e' -> in.skipNBytes(4);
            default -> in.skipNBytes(2);
        }
    }
}
