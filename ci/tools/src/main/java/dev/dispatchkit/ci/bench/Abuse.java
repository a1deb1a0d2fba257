package dev.dispatchkit.ci.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Puts the runtime on one container through every bad habit, while a good client places orders. It takes a folder, the container and its class path. */
public final class Abuse {
    private static final int SETTLE_SECONDS = 60;

    /** What a pool may keep beyond the start. A thread of Undertow has two files. */
    private static final State SLACK = new State(8, 4, 6 << 20, 0, 0);

    private record State(long files, long threads, long heap, long orders, long streams) {
        boolean isBackAt(State before) {
            return files <= before.files + SLACK.files
                    && threads <= before.threads + SLACK.threads
                    && heap <= before.heap + SLACK.heap
                    && streams == 0;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%d open files, %d threads, %.1f MiB of heap, %d event streams",
                    files,
                    threads,
                    heap / 1048576.0,
                    streams);
        }
    }

    private final int port;
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final AtomicLong orders = new AtomicLong();
    private volatile boolean over;

    private Abuse(int port) {
        this.port = port;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Contender program = new Contender(Path.of(args[0]), "abused", 1, args[2]);
        pack(program.library("files.jar"));
        List<String> faults;
        System.out.println(args[1]);
        try (Contender.Running server = program.start(
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dserver.connection-timeout=" + Habits.TIMEOUT_SECONDS + "s")) {
            faults = new Abuse(URI.create(server.url()).getPort()).run();
            server.process().destroy();
            if (!server.process().waitFor(20, TimeUnit.SECONDS)) {
                faults.add("it did not stop");
            }
        }
        List<String> log = Files.readAllLines(program.log(), ISO_8859_1);
        List<String> errors = log.stream()
                .filter(line -> line.matches(".*(ERROR|SEVERE|OutOfMemory).*|\\s+at .*"))
                .toList();
        System.out.println("  log     " + log.size() + " lines, " + errors.size() + " of them errors or stack frames");
        if (!errors.isEmpty()) {
            faults.add("the log has errors: see " + program.log());
        }
        faults.stream().distinct().limit(20).forEach(fault -> System.out.println("  WRONG   " + fault));
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    private static void pack(Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("static/"));
            out.putNextEntry(new ZipEntry("static/small.css"));
            out.write(Habits.SMALL_FILE.getBytes(UTF_8));
            out.putNextEntry(new ZipEntry("static/large.bin"));
            out.write(new byte[64 << 20]);
        }
    }

    private List<String> run() throws InterruptedException {
        List<Habits.Habit> habits = new Habits(port).all();
        try {
            // A few clients of each kind first, so that the classes and pools that any server needs are there.
            habits.stream()
                    .filter(habit -> habit.atOnce() < habit.clients())
                    .forEach(habit -> play(habit, ShortForm.choose(habit.clients() / 50, 2), 2));
            TimeUnit.SECONDS.sleep(Habits.TIMEOUT_SECONDS + 1);
            State before = state();
            System.out.println("  before  " + before);
            Thread customer = new Thread(this::placeOrders);
            customer.start();
            List<Long> files = new ArrayList<>();
            for (Habits.Habit habit : habits) {
                long start = System.nanoTime();
                int clients = ShortForm.choose(habit.clients(), 1);
                play(habit, clients, Math.min(clients, habit.atOnce()));
                files.add(state().files());
                System.out.printf(
                        Locale.ROOT, "  %5.1f s %d %s%n", (System.nanoTime() - start) / 1e9, clients, habit.name());
            }
            over = true;
            customer.join();
            // The static files came last. What they leave open would be hidden by the next collection.
            long opened = files.get(files.size() - 1) - files.get(files.size() - 2);
            if (opened > 2L * habits.get(habits.size() - 1).atOnce() + SLACK.files()) {
                faults.add("the static files left " + opened + " files open");
            }
            settle(before);
        } catch (IOException e) {
            faults.add("it no longer answers: " + e.getMessage());
        }
        return faults;
    }

    private void settle(State before) throws IOException, InterruptedException {
        State after = state();
        for (int waited = 0; !after.isBackAt(before) && waited < SETTLE_SECONDS; waited += 5) {
            TimeUnit.SECONDS.sleep(5);
            after = state();
        }
        System.out.println("  after   " + after);
        System.out.println("  orders  " + orders + " answered, " + after.orders() + " taken");
        if (!after.isBackAt(before)) {
            faults.add("it is not back where it was");
        }
        if (after.orders() != orders.get() || orders.get() == 0) {
            faults.add("orders were lost");
        }
    }

    private void play(Habits.Habit habit, int clients, int atOnce) {
        ExecutorService pool = Executors.newFixedThreadPool(atOnce);
        CompletableFuture.allOf(IntStream.range(0, clients)
                        .mapToObj(number -> CompletableFuture.runAsync(
                                () -> {
                                    try {
                                        habit.client().act(number);
                                    } catch (IOException | InterruptedException e) {
                                        faults.add(habit.name() + ": " + e);
                                    }
                                },
                                pool))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        pool.shutdown();
    }

    private void placeOrders() {
        for (int number = 0; !over; number++) {
            String order = "order " + number;
            try (Line line = new Line(port)) {
                Line.Answer answer = line.send(Line.post("/order", "text/plain", order.length()) + order)
                        .answer();
                if (!answer.equals(new Line.Answer(200, order))) {
                    throw new IOException("status " + answer.status());
                }
                orders.incrementAndGet();
                Thread.sleep(20);
            } catch (IOException | InterruptedException e) {
                faults.add("a good client's order failed: " + e);
            }
        }
    }

    private State state() throws IOException {
        try (Line line = new Line(port)) {
            Line.Answer answer = line.send(Line.get("/state")).answer();
            if (answer.status() != 200) {
                throw new IOException("status " + answer.status());
            }
            long[] numbers = Stream.of(answer.body().split(" "))
                    .mapToLong(Long::parseLong)
                    .toArray();
            return new State(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
        }
    }
}
