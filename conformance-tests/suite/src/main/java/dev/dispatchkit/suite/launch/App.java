package dev.dispatchkit.suite.launch;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.BaseUrl;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.io.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** A built application, running on loopback with the fixture added from outside. */
public final class App implements AutoCloseable {
    private static final String FIXTURE = "dev.dispatchkit.fixture.";
    private static final long POLL_MILLIS = 10;

    private final Path file;
    private final Path work;
    private final Archive archive;
    private final int port;
    private final String token = UUID.randomUUID().toString();
    private final StartLog log = new StartLog();
    private final ServerProcess process;

    private App(Path file, List<String> arguments, boolean routesOnly, Path work) throws IOException {
        this.file = file;
        this.work = work;
        archive = Archive.open(file, work.resolve("app"));
        Stack stack = Stack.of(archive);
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        words.addAll(options(stack, routesOnly));
        words.addAll(entry(stack));
        words.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().put("DISPATCHKIT_TOKEN", token);
        process = ServerProcess.start(builder, log, () -> remove(work));
    }

    /**
     * Returns as soon as the process exists.
     *
     * @param routesOnly whether the fixture's own controllers can stay away
     */
    public static App start(Path file, List<String> arguments, boolean routesOnly) {
        try {
            Path work = Files.createTempDirectory("dispatchkit-app").toRealPath();
            Thread onExit = new Thread(() -> remove(work));
            Runtime.getRuntime().addShutdownHook(onExit);
            try {
                return new App(file, arguments, routesOnly, work);
            } catch (IOException | RuntimeException e) {
                remove(work);
                throw e;
            } finally {
                Runtime.getRuntime().removeShutdownHook(onExit);
            }
        } catch (IOException e) {
            throw new NoVerdictException("Cannot start " + file + ": " + TextFiles.cause(e) + ".");
        }
    }

    private List<String> options(Stack stack, boolean routesOnly) throws IOException {
        // The process lives for seconds, in which the JVM's second compiler and a concurrent collector only cost time.
        List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
        if (Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .map(System::getenv)
                .noneMatch(given -> given != null && given.contains("GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        // Loading a framework's classes would otherwise set off several full collections.
        options.add("-XX:MetaspaceSize=256m");
        options.addAll(archive.opens());
        Map<String, Object> properties = new TreeMap<>(Map.of(
                "java.io.tmpdir", Files.createDirectory(work.resolve("tmp")),
                "dispatchkit.launch.answer", work.resolve("answer"),
                "dispatchkit.launch.port", port,
                "dispatchkit.launch.routes-only", routesOnly,
                "dispatchkit.launch.hosted", archive.mainClass().isEmpty()));
        if (stack.kind() == Stack.Kind.RUNTIME) {
            properties.putAll(Map.of(
                    "dispatchkit.addon",
                    FIXTURE + "reference.RuntimeLaunch",
                    "server.port",
                    port,
                    "server.address",
                    "127.0.0.1",
                    "server.ssl.enabled",
                    false,
                    "server.shutdown.delay-seconds",
                    0));
        } else {
            // Unpacked classes would pass for a developer's workspace.
            properties.put("spring.devtools.restart.enabled", false);
        }
        properties.forEach((name, value) -> options.add("-D" + name + "=" + value));
        return options;
    }

    /** The class path, in a file since it may be too long for a command line, and the main class with its first arguments. */
    private List<String> entry(Stack stack) throws IOException {
        boolean hosted = archive.mainClass().isEmpty();
        Path kit = work.resolve("kit");
        Path lib = hosted ? archive.folder().resolve("WEB-INF/lib") : kit;
        List<Path> classPath = new ArrayList<>(Payload.fixture(stack.fixture(), lib));
        if (stack.kind() == Stack.Kind.BOOT) {
            classPath.add(Payload.bootHook(lib));
        }
        if (hosted) {
            classPath = new ArrayList<>(Payload.fixture(List.of("common", "host"), kit));
            classPath.addAll(Payload.tomcat(stack.tomcat(), kit));
        } else {
            classPath.addAll(archive.classPath());
        }
        String joined = classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
        Path list = Files.writeString(
                work.resolve("class-path"),
                "-cp \"" + joined.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n");
        List<String> words = new ArrayList<>(List.of("@" + list, FIXTURE + "common.AppMain"));
        words.addAll(archive.mainClass()
                .map(List::of)
                .orElse(List.of(
                        FIXTURE + "host.WarHost",
                        archive.folder().toString(),
                        stack.kind() == Stack.Kind.SPRING ? FIXTURE + "spring.launch.WarLaunch" : "")));
        return words;
    }

    /** Where it will listen. */
    public BaseUrl origin() {
        return BaseUrl.parse("127.0.0.1:" + port);
    }

    public String token() {
        return token;
    }

    public ServerProcess process() {
        return process;
    }

    /** Waits until the fixture tells the base URL, with the context path and the servlet path. */
    public BaseUrl await(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            String answer = answer();
            if (answer.startsWith("failed")) {
                throw failure(answer.substring("failed".length()).strip(), "it reported a failure");
            }
            if (!answer.isEmpty()) {
                return BaseUrl.parse(answer.strip());
            }
            requireAlive();
            if (System.nanoTime() - deadline >= 0) {
                throw new NoVerdictException(file + " did not start within " + patience.toSeconds()
                        + " s. Give it longer with --wait." + log.end());
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    private String answer() {
        try {
            String line = Files.readString(work.resolve("answer"));
            return line.endsWith("\n") ? line : "";
        } catch (IOException e) {
            return "";
        }
    }

    public void requireAlive() {
        process.exitCode().ifPresent(code -> {
            process.awaitOutput();
            throw code == 0
                    ? failure("it is no servlet application: it ended by itself, and opened no port", "")
                    : failure("", "it ended with exit code " + code);
        });
    }

    /** The end of what it has printed, as a paragraph to add to a message. */
    public String lastOutput() {
        return log.end();
    }

    private NoVerdictException failure(String known, String otherwise) {
        String cause = log.cause(archive.java(), known).orElse(otherwise);
        return new NoVerdictException(
                file + " did not start: " + Text.visible(cause).replaceFirst("\\.?$", ".") + log.end());
    }

    @Override
    public void close() {
        process.close();
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            // What is left is in the system's temporary folder, and no reason to withhold a verdict.
        }
    }
}
