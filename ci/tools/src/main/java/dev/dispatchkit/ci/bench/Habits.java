package dev.dispatchkit.ci.bench;

import java.io.IOException;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The ways in which clients treat a server badly. Each throws if the server does not do its part. */
record Habits(int port) {
    static final int TIMEOUT_SECONDS = 3;
    static final String SMALL_FILE = "body { color: black }";

    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String UPLOAD = "multipart/form-data; boundary=b";
    private static final String PART = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\n";
    private static final String BLOCK = "x".repeat(64 << 10);
    private static final int DOWNLOAD_BYTES = 64 << 20;

    /** A way in which a body is read, with how such a body begins. */
    private record Read(String path, String type, String start) {
        String head(long length) {
            return Line.post(path, type, length);
        }
    }

    private static final List<Read> READS = List.of(
            new Read("/body", "text/plain", "x"),
            new Read("/form", FORM, "item="),
            new Read("/upload", UPLOAD, PART),
            new Read("/stream", "text/plain", "x"));

    /** What one client does. Its number picks the variant. */
    interface Client {
        void act(int number) throws IOException, InterruptedException;
    }

    record Habit(String name, int clients, int atOnce, Client client) {}

    List<Habit> all() {
        return List.of(
                new Habit("heads that stall", 500, 500, this::stallInHead),
                new Habit("bodies that stall", 300, 300, this::stallInBody),
                new Habit("downloads that nobody reads", 100, 100, this::stopReading),
                new Habit("bodies that come slowly", 100, 100, this::dribble),
                new Habit("dropped connections", 3000, 32, this::drop),
                new Habit("oversized heads", 400, 100, this::sendHugeHead),
                new Habit("oversized bodies", 300, 150, this::sendHugeBody),
                new Habit("bodies at the limit", 300, 150, this::sendLargestBody),
                new Habit("runs of 1,000 static files", 100, 8, this::fetchFiles));
    }

    private static Read read(int number) {
        return READS.get(number % READS.size());
    }

    private static void expect(Line.Answer answer, Integer... statuses) throws IOException {
        if (!List.of(statuses).contains(answer.status())) {
            throw new IOException(
                    "expected one of " + List.of(statuses) + " (0 is a close), and got " + answer.status());
        }
    }

    private void stallInHead(int number) throws IOException {
        try (Line line = new Line(port)) {
            expect(line.send(number % 2 == 0 ? "" : "GET /state HTTP/1.1\r\nHo").answer(), 408, 0);
        }
    }

    private void stallInBody(int number) throws IOException {
        try (Line line = new Line(port)) {
            expect(
                    line.send(read(number).head(100_000) + read(number).start() + BLOCK)
                            .answer(),
                    408,
                    0);
        }
    }

    private void stopReading(int number) throws IOException, InterruptedException {
        try (Line line = new Line(port)) {
            line.send(Line.get(number % 2 == 0 ? "/download" : "/files/large.bin"));
            TimeUnit.SECONDS.sleep(5L * TIMEOUT_SECONDS);
            if (line.drain() >= DOWNLOAD_BYTES) {
                throw new IOException("the server waited for a client that read nothing");
            }
        }
    }

    /** It takes longer than the time-out in all, and must still be served. */
    private void dribble(int number) throws IOException, InterruptedException {
        try (Line line = new Line(port)) {
            line.send(Line.post(number % 2 == 0 ? "/body" : "/stream", "text/plain", 10));
            for (int i = 0; i < 10; i++) {
                Thread.sleep(500);
                line.send("x");
            }
            expect(line.answer(), 200);
        }
    }

    private void drop(int number) throws IOException {
        Read read = read(number / 6);
        try (Line line = new Line(port)) {
            switch (number % 6) {
                case 0 -> line.send("GET /files/small.css HTT");
                case 1 -> line.send(read.head(500_000) + read.start() + BLOCK);
                case 2 -> line.send(Line.get("/download")).skip(20_000);
                case 3 -> line.send(Line.get("/files/large.bin")).skip(20_000);
                case 4 -> expect(line.send(Line.get("/events")).answer(), 200);
                default ->
                    line.send(Line.get(List.of("/absent", "/events", "/download", "/files/small.css")
                            .get(number / 6 % 4)));
            }
            if (number / 24 % 2 == 0) {
                line.abort();
            }
        }
    }

    private void sendHugeHead(int number) throws IOException {
        try (Line line = new Line(port)) {
            flood(line, number % 2 == 0 ? "GET /" : "GET / HTTP/1.1\r\nHost: x\r\nCookie: a=", BLOCK, 64);
            expect(line.answer(), 400, 414, 431, 0);
        }
    }

    private void sendHugeBody(int number) throws IOException {
        // A handler that reads the stream itself has no limit but its own.
        Read read = READS.get(number % 3);
        try (Line line = new Line(port)) {
            if (number % 2 == 0) {
                flood(line, read.head(1L << 30) + read.start(), BLOCK, 320);
            } else {
                flood(line, read.head(-1) + chunk(read.start()), chunk(BLOCK), 320);
            }
            expect(line.answer(), 413, 0);
        }
    }

    private static String chunk(String text) {
        return Integer.toHexString(text.length()) + "\r\n" + text + "\r\n";
    }

    private static void flood(Line line, String start, String block, int blocks) throws IOException {
        try {
            line.send(start);
            for (int i = 0; i < blocks; i++) {
                line.send(block);
            }
        } catch (SocketException e) {
            // The server has had enough.
        }
    }

    /** Together they are larger than the heap. */
    private void sendLargestBody(int number) throws IOException {
        try (Line line = new Line(port)) {
            flood(line, Line.post("/body", "text/plain", 2 << 20), BLOCK, 32);
            expect(line.answer(), 200);
        }
    }

    private void fetchFiles(int number) throws IOException {
        try (Line line = new Line(port)) {
            for (int i = 0; i < 1000; i++) {
                Line.Answer answer = line.send(Line.get("/files/small.css")).answer();
                if (!answer.equals(new Line.Answer(200, SMALL_FILE))) {
                    throw new IOException("a file came as " + answer);
                }
            }
        }
    }
}
