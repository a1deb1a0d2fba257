package dev.dispatchkit.suite.app.launch;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Runs in the application's process, as a Java agent. The file starts as it always does, by its own launcher. Just before
 * that defines the application's main class, the fixture is added to whichever class loader it has made. No class is changed.
 *
 * <p>Only {@link #CLASSES} are in that process, so they may use nothing else but the JDK.
 */
public final class Agent implements ClassFileTransformer {
    static final List<Class<?>> CLASSES = List.of(Agent.class, Stack.class, Stack.Kind.class, Stack.Unfit.class);

    /** The folder that the kit shares with the process. */
    static final String FOLDER = "dispatchkit.launch.folder";

    static final String PORT = "dispatchkit.launch.port";

    /** Within the folder: the jars that may be added, and the file that says why none can be. */
    static final String JARS = "kit";

    static final String UNFIT = "unfit";

    /** Beside those jars: one that holds them all. */
    static final String NEST = "nest.jar";

    private static final String BOOT_JARS = "org.springframework.boot.loader.net.protocol.jar.";

    private static final String PROOF = "dev/dispatchkit/inspector/core/servlet/Launch.class";

    private final Instrumentation jvm;
    private final Path folder = Path.of(System.getProperty(FOLDER));
    private final String mainClass;
    private final AtomicBoolean joined = new AtomicBoolean();

    private Agent(Instrumentation jvm, String mainClass) {
        this.jvm = jvm;
        this.mainClass = mainClass.replace('.', '/');
    }

    /** The main class is absent where the kit has put the fixture in place itself. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to hear of its result.
    public static void premain(@Nullable String mainClass, Instrumentation jvm) {
        // The kit can be killed, with no chance to stop this process.
        ProcessHandle.current()
                .parent()
                .ifPresent(kit -> kit.onExit().thenRun(() -> {
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
                    System.exit(1);
                }));
        if (mainClass != null) {
            jvm.addTransformer(new Agent(jvm, mainClass));
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            Class<?> redefined,
            ProtectionDomain domain,
            byte[] bytes) {
        // A launcher may take its main class from a setting, and not from the manifest.
        boolean starts = mainClass.equals(name) || "org/springframework/boot/SpringApplication".equals(name);
        if (starts && loader != null && !joined.getAndSet(true)) {
            jvm.removeTransformer(this);
            try {
                join(loader);
            } catch (Stack.Unfit e) {
                giveUp(String.valueOf(e.getMessage()));
            } catch (IOException | ReflectiveOperationException | RuntimeException e) {
                giveUp("cannot be given the fixture: " + e + ".");
            }
        }
        return null;
    }

    private void join(ClassLoader loader) throws Stack.Unfit, IOException, ReflectiveOperationException {
        Stack stack = Stack.of(
                loader,
                Optional.empty(),
                "WHOLE".equals(System.getProperty(Stack.EXTENT)),
                Boolean.getBoolean(Stack.REST_SETTING));
        stack.settings(Integer.getInteger(PORT)).forEach(System::setProperty);
        Optional<Field> nested = nestedJars(loader);
        for (String name : stack.jars()) {
            Path jar = folder.resolve(JARS).resolve(name);
            if (nested.isPresent()) {
                URL[] own = (URL[]) nested.get().get(loader);
                URL[] all = Arrays.copyOf(own, own.length + 1);
                all[own.length] = (URL) Class.forName(BOOT_JARS + "JarUrl", true, loader)
                        .getMethod("create", File.class, String.class)
                        .invoke(null, jar.resolveSibling(NEST).toFile(), name);
                nested.get().set(loader, all);
            } else if (loader.equals(ClassLoader.getSystemClassLoader())) {
                try (JarFile file = new JarFile(jar.toFile())) {
                    jvm.appendToSystemClassLoaderSearch(file);
                }
            } else if (loader instanceof URLClassLoader) {
                jvm.redefineModule(
                        URLClassLoader.class.getModule(),
                        Set.of(),
                        Map.of(),
                        Map.of("java.net", Set.of(Agent.class.getModule())),
                        Set.of(),
                        Map.of());
                Method add = URLClassLoader.class.getDeclaredMethod("addURL", URL.class);
                add.setAccessible(true);
                add.invoke(loader, jar.toUri().toURL());
            }
        }

        if (loader.getResource(PROOF) == null) {
            throw new Stack.Unfit("is loaded by a " + loader.getClass().getName()
                    + ", to which the fixture cannot be added. Deploy the fixture with it, and give its URL.");
        }
        Thread preloading = new Thread(
                () -> stack.jars().forEach(name -> preload(folder.resolve(JARS).resolve(name), loader)),
                "dispatchkit-preload");
        preloading.setDaemon(true);
        preloading.start();
    }

    /** From 4.2, where all its jars are nested in another, Boot's loader searches a list of its own, and no URL that is added. */
    private static Optional<Field> nestedJars(ClassLoader loader) throws ReflectiveOperationException {
        for (Class<?> type = loader.getClass(); type != null; type = type.getSuperclass()) {
            for (Field search : type.getDeclaredFields()) {
                if (search.getName().equals("nestedOnlyOptimizedLoader")
                        && search.trySetAccessible()
                        && search.get(loader) != null) {
                    return Optional.of(type.getDeclaredField("urls")).filter(Field::trySetAccessible);
                }
            }
        }
        return Optional.empty();
    }

    /** No code of the application has run yet. */
    private void giveUp(String why) {
        try {
            Files.writeString(folder.resolve(UNFIT), why + "\n");
        } catch (IOException e) {
            System.err.println("It " + why);
        }
        Runtime.getRuntime().halt(1);
    }

    /**
     * Loads and verifies the inspector's classes while the application starts, which leaves a processor free. No class is
     * initialised, so none of their code runs.
     */
    private static void preload(Path jar, ClassLoader loader) {
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry entry : Collections.list(file.entries())) {
                String name = entry.getName().replace('/', '.');
                if (name.matches("dev\\.dispatchkit\\.inspector\\.(core|protocol|spring)\\..*\\.class")) {
                    link(name.substring(0, name.length() - ".class".length()), loader);
                }
            }
        } catch (IOException e) {
            // The classes are then loaded when they are needed.
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // Asking for the constructors makes the JVM link the class.
    private static void link(String name, ClassLoader loader) {
        try {
            Class.forName(name, false, loader).getDeclaredConstructors();
        } catch (ClassNotFoundException | LinkageError e) {
            // The class is for a library that the application does not have.
        }
    }
}
