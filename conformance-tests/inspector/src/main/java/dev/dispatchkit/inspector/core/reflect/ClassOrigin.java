package dev.dispatchkit.inspector.core.reflect;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from where a class was loaded whether it is part of the application's own build. */
final class ClassOrigin {
    /** Matches a folder of classes on disk, and the one within a WAR or a Spring Boot jar. */
    private static final Pattern CLASS_FOLDER = Pattern.compile("file:[^!]*/|.*(BOOT|WEB)-INF/classes[!/]*");

    private static final String START_CLASS = startClass();

    private static final ClassValue<Boolean> OF_APPLICATION = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            // A generated subclass belongs to whoever wrote the class that it extends.
            boolean generated = type.getName().contains("$$") && !type.isHidden() && type.getSuperclass() != null;
            return generated ? get(type.getSuperclass()) : isInClassFolder(type) || isOfStartedProject(type);
        }
    };

    private ClassOrigin() {}

    static boolean isApplication(Class<?> type) {
        return OF_APPLICATION.get(type);
    }

    /** An unpacked jar with all dependencies has the frameworks in the same folder, which then tells nothing. */
    private static boolean isInClassFolder(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        String location = source == null ? "" : String.valueOf(source.getLocation());
        URL servletApi = type.getResource("/" + "jakarta.servlet.Filter".replace('.', '/') + ".class");
        return CLASS_FOLDER.matcher(location).matches()
                && !String.valueOf(servletApi).startsWith(location);
    }

    /**
     * A jar may be a module of the application. It is taken for one if the main class has the same class loader and
     * belongs to the same project, such as {@code org.apache.fineract}. A standalone container has another class loader.
     */
    private static boolean isOfStartedProject(Class<?> type) {
        try {
            return projectOf(type.getName()).equals(projectOf(START_CLASS))
                    && Objects.equals(
                            Class.forName(START_CLASS, false, type.getClassLoader())
                                    .getClassLoader(),
                            type.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    private static List<String> projectOf(String className) {
        return Stream.of(className.split("\\.", -1)).limit(3).toList();
    }

    /** Returns the name of the application's main class, or an empty string if the JVM does not tell it. */
    private static String startClass() {
        String command = System.getProperty("sun.java.command", "");
        String classPath = System.getProperty("java.class.path", "");
        if (classPath.isEmpty() || !command.startsWith(classPath)) {
            return command.split(" ", 2)[0];
        }
        try (JarFile jar = new JarFile(classPath)) {
            Attributes manifest =
                    requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
            return requireNonNullElse(
                    manifest.getValue("Start-Class"), requireNonNullElse(manifest.getValue("Main-Class"), ""));
        } catch (IOException e) {
            return "";
        }
    }
}
