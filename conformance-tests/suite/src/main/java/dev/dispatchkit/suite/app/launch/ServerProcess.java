package dev.dispatchkit.suite.app.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A server's process. Where {@code setsid} exists it gets a process group of its own, so that even a
 * child whose parent has gone is stopped; elsewhere its descendants are followed.
 */
public final class ServerProcess implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final int KEPT_OUTPUT = 8 << 10;
    private static final long POLL_MILLIS = 20;

    private final Process shell;
    private final boolean ownGroup;
    private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
    private final StringBuilder output = new StringBuilder();
    private final Thread reader = new Thread(this::readOutput, "dispatchkit-server-output");
    private final Thread onExit = new Thread(this::interrupt, "dispatchkit-server-stop");
    private volatile boolean interrupted;
    private final AtomicBoolean asked = new AtomicBoolean();

    private final Consumer<CharSequence> listener;
    private final Runnable afterwards;

    private ServerProcess(Process shell, boolean ownGroup, Consumer<CharSequence> listener, Runnable afterwards) {
        this.shell = shell;
        this.ownGroup = ownGroup;
        this.listener = listener;
        this.afterwards = afterwards;
    }

    /** Runs a shell command that is to serve at this URL. */
    public static ServerProcess start(String command, BaseUrl base) {
        if (command.isBlank()) {
            throw new NoVerdictException("--start has an empty command.");
        }
        requireFree(base);
        try {
            return start(
                    new ProcessBuilder(
                            File.separatorChar == '\\' ? List.of("cmd", "/c", command) : List.of("sh", "-c", command)),
                    text -> {},
                    () -> {});
        } catch (IOException e) {
            throw new NoVerdictException("Cannot run the --start command: " + e.getMessage() + ".");
        }
    }

    /**
     * @param listener hears all that the process prints, in pieces of any length
     * @param afterwards is run once the process has been stopped, also on Ctrl-C
     */
    static ServerProcess start(ProcessBuilder builder, Consumer<CharSequence> listener, Runnable afterwards)
            throws IOException {
        Optional<String> setsid = Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(path -> Files.isExecutable(Path.of(path)))
                .findFirst();
        builder.command(
                Stream.concat(setsid.stream(), builder.command().stream()).toList());
        ServerProcess server =
                new ServerProcess(builder.redirectErrorStream(true).start(), setsid.isPresent(), listener, afterwards);
        Runtime.getRuntime().addShutdownHook(server.onExit);
        server.reader.setDaemon(true);
        server.reader.start();
        server.shell.getOutputStream().close();
        return server;
    }

    public boolean isAlive() {
        return shell.isAlive();
    }

    /** Empty while the first process runs. */
    OptionalInt exitCode() {
        return shell.isAlive() ? OptionalInt.empty() : OptionalInt.of(shell.exitValue());
    }

    /** Otherwise a server that was there already would be judged in place of the started one. */
    private static void requireFree(BaseUrl base) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(base.host(), base.port()), 1000);
        } catch (IOException e) {
            return;
        }
        throw new NoVerdictException("Something already listens at " + base.origin()
                + ", before the --start command has run. Stop it, or use another port.");
    }

    /** A server that a signal to the kit has stopped is not to blame for it. */
    public void requireUninterrupted() {
        if (interrupted) {
            throw new NoVerdictException("The run was interrupted.");
        }
    }

    private void interrupt() {
        interrupted = true;
        stop();
    }

    public void requireAlive() {
        requireUninterrupted();
        if (!shell.isAlive() && (shell.exitValue() != 0 || living().isEmpty())) {
            throw new NoVerdictException(
                    "The --start command ended with exit code " + shell.exitValue() + " before the server was ready.");
        }
        living();
    }

    /** The end of what the command has printed, as a paragraph to add to a message. */
    public String lastOutput() {
        awaitOutput();
        synchronized (output) {
            return output.isEmpty()
                    ? " It printed nothing."
                    : " Its output:\n"
                            + Text.visibleLines(output.toString()).indent(2).stripTrailing();
        }
    }

    void awaitOutput() {
        try {
            reader.join(shell.isAlive() ? 1 : 1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the kit has told it to stop. */
    boolean wasStopped() {
        return asked.get();
    }

    /** Sends SIGTERM to every process, once. */
    public void askToStop() {
        if (!asked.getAndSet(true)) {
            living().forEach(ProcessHandle::destroy);
        }
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The JVM is going down, and the hook is running.
        }
    }

    private void stop() {
        askToStop();
        awaitEnd(GRACE);
        living().forEach(ProcessHandle::destroyForcibly);
        awaitEnd(Duration.ofSeconds(2));
        afterwards.run();
    }

    /** Returns at once if it has ended. */
    public void awaitEnd(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!living().isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }

    /** Remembers every process of the command that it sees, and gives those that still run. */
    private List<ProcessHandle> living() {
        family.add(shell.toHandle());
        if (ownGroup) {
            ProcessHandle.allProcesses()
                    .filter(process -> status(process, 3).equals(String.valueOf(shell.pid())))
                    .forEach(family::add);
        }
        List.copyOf(family).stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .forEach(family::add);
        return family.stream()
                .filter(process -> process.isAlive() && !status(process, 0).equals("Z"))
                .toList();
    }

    /** A field of Linux's process status, counted from after the name: 0 is the state and 3 the session. */
    private static String status(ProcessHandle process, int field) {
        try {
            String line = Files.readString(Path.of("/proc", String.valueOf(process.pid()), "stat"), ISO_8859_1);
            return line.substring(line.lastIndexOf(')') + 2).split(" ", field + 2)[field];
        } catch (IOException e) {
            return "";
        }
    }

    private void readOutput() {
        char[] chunk = new char[1024];
        try (Reader in = new InputStreamReader(shell.getInputStream(), UTF_8)) {
            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                listener.accept(new String(chunk, 0, length));
                synchronized (output) {
                    output.append(chunk, 0, length).delete(0, Math.max(0, output.length() - KEPT_OUTPUT));
                }
            }
        } catch (IOException e) {
            // The stream closes with the process; what was read so far stays.
        }
    }
}
