package dev.dispatchkit.suite.app.launch;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Stream;

/** A built application, running on loopback with the fixture added from outside. */
public final class App implements AutoCloseable {

    private static final long POLL_MILLIS = 10;

    /** A context with no web server may be the parent of one that has, and that child then begins at once. */
    private static final Duration WEB_CONTEXT_WAIT = Duration.ofSeconds(5);

    private final Path file;
    private final Path work;
    private final int port;
    private final String token;
    private final StartLog log;
    private final ServerProcess process;
    private boolean ready;

    private App(Path file, Path work, int port, String token, StartLog log, ServerProcess process) {
        this.file = file;
        this.work = work;
        this.port = port;
        this.token = token;
        this.log = log;
        this.process = process;
    }

    private static App launch(Path file, List<String> arguments, Extent extent, boolean rest, Path work)
            throws IOException {
        Archive archive = Archive.open(file, work.resolve("app"));

        int port = FreePort.find();
        int java = archive.java();
        if (java > Runtime.version().feature()) {
            throw new NoVerdictException(file + " cannot start: " + StartLog.needs(java) + ".");
        }
        List<String> words = new ArrayList<>(new JavaCommand(archive, work, port).words(extent, rest));
        words.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(words);
        String token = UUID.randomUUID().toString();
        builder.environment().put("DISPATCHKIT_TOKEN", token);
        StartLog log = new StartLog();
        return new App(file, work, port, token, log, ServerProcess.start(builder, log, () -> remove(work)));
    }

    /** Returns as soon as the process exists. With {@code rest}, the resources of Jakarta REST are routes, and else only its servlet is. */
    public static App start(Path file, List<String> arguments, Extent extent, boolean rest) {
        try {
            Path work = Files.createTempDirectory("dispatchkit-app").toRealPath();
            Thread onExit = new Thread(() -> remove(work));
            Runtime.getRuntime().addShutdownHook(onExit);
            try {
                return launch(file, arguments, extent, rest, work);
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

    /**
     * Waits until the fixture tells the base URL, with the context path and the servlet path. A runner of Boot's may still
     * add routes, so one that never returns is given all the time that there is.
     */
    public BaseUrl await(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        long serverlessSince = System.nanoTime();
        while (told("ready").isEmpty() && System.nanoTime() - deadline < 0) {
            requireAlive();
            serverlessSince =
                    told("serverless").isPresent() && told("starting").isEmpty() ? serverlessSince : System.nanoTime();
            if (System.nanoTime() - serverlessSince > WEB_CONTEXT_WAIT.toNanos()) {
                throw new NoVerdictException(
                        file + " is not a servlet application: it has started, but without a servlet container."
                                + " Check spring.main.web-application-type." + log.end());
            }
            Thread.sleep(POLL_MILLIS);
        }
        requireAlive();
        String url = told("ready")
                .or(() -> told("serving"))
                .orElseThrow(() -> new NoVerdictException(file
                        + (told("serverless").isPresent() && told("starting").isEmpty()
                                ? " is not a servlet application: it runs, and has started no servlet container within "
                                : " did not start within ")
                        + patience.toSeconds() + " s. Allow more time with --wait." + log.end()));
        ready = true;
        return BaseUrl.parse(url);
    }

    /** What the process has written to the file of this name, once the line is whole. */
    private Optional<String> told(String name) {
        try {
            return Optional.of(Files.readString(work.resolve(name)))
                    .filter(line -> line.endsWith("\n"))
                    .map(String::strip);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** For as long as it is starting. */
    public void requireAlive() {
        OptionalInt code = process.exitCode();
        process.requireUninterrupted();
        told(Agent.UNFIT).ifPresent(why -> {
            throw new NoVerdictException(file + " " + Text.visible(why));
        });
        told("failed").ifPresent(why -> {
            // Boot explains a failure after it has announced it.
            process.awaitEnd(Duration.ofSeconds(why.isEmpty() ? 3 : 0));
            throw failure(why, "it reported a failure");
        });
        if (code.isPresent()) {
            throw ready
                    ? new NoVerdictException(ending().orElse(file + " has been stopped."))
                    : code.getAsInt() == 0
                            ? failure("it is not a servlet application: it ended by itself, and opened no port", "")
                            : failure("", "it ended with exit code " + code.getAsInt());
        }
    }

    /** How it has come to grief since it was ready, if it has, with the end of its log. */
    public Optional<String> ending() {
        // One that ends in good order closes its port first.
        process.awaitEnd(Duration.ofSeconds(3));
        process.requireUninterrupted();
        process.awaitOutput();
        OptionalInt code = process.exitCode();
        String exit = code.isEmpty() || process.wasStopped() ? "" : "ended with exit code " + code.getAsInt();
        String what = Stream.of(log.isOutOfMemory() ? "ran out of memory" : "", exit)
                .filter(part -> !part.isEmpty())
                .collect(joining(" and "));
        return what.isEmpty() ? Optional.empty() : Optional.of(file + " " + what + " during the run." + log.end());
    }

    /** The end of what it has printed, as a paragraph to add to a message. */
    public String lastOutput() {
        return log.end();
    }

    private NoVerdictException failure(String known, String otherwise) {
        process.awaitOutput();
        String cause = log.cause(known).orElse(otherwise);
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
