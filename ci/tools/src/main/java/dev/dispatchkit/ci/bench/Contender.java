package dev.dispatchkit.ci.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** One server program with a number of routes like {@code /r7/items/{id}}, compiled when the benchmark starts. */
final class Contender {
    /** What the JSON round trip reads and writes. */
    private static final String RECORDS = """
            public record Order(String item, int count, java.util.List<String> tags) {}
            public record Receipt(String shop, String item, int total, java.util.List<String> tags) {}
            static final java.util.List<String> STEPS = java.util.List.of("X-One", "X-Two", "X-Three");
            static Receipt receipt(String shop, Order order) { return new Receipt(shop, order.item(), order.count() * 450, order.tags()); }
            """;

    private final String name;
    private final Path folder;
    private final String classPath;
    private final int routes;

    /** A started one. */
    record Running(Process process, String url, double startSeconds) implements AutoCloseable {
        double residentMebibytes() throws IOException {
            String status = Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status"));
            return Double.parseDouble(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    /** The libraries are those of a fixture, less the validator, which a plain application has not. Jersey needs its API. */
    Contender(Path parent, String kind, int routes, String fixturePath) throws IOException {
        this.routes = routes;
        name = kind + " " + routes;
        folder = Files.createDirectories(parent.resolve(kind + "-" + routes));
        try (Stream<Path> jars = Files.list(Path.of(fixturePath.replaceAll(".*:|\\*$", "")))) {
            classPath = jars.filter(jar -> kind.endsWith("jersey")
                            || !String.valueOf(jar.getFileName()).matches(".*(validat|fixture|expressly|classmate).*"))
                    .map(Path::toString)
                    .sorted()
                    .collect(joining(":", folder + ":", ""));
        }
        try (InputStream template = requireNonNull(Contender.class.getResourceAsStream(kind + ".txt"))) {
            String methods = IntStream.range(0, routes)
                    .mapToObj(i -> "@GetMapping(\"/r" + i + "/items/{id}\") public String r" + i
                            + "(@PathVariable String id) { return \"item \".concat(id); }")
                    .collect(joining("\n"));
            Path source = Files.writeString(
                    folder.resolve("Contender.java"),
                    new String(template.readAllBytes(), UTF_8)
                            .replace("ROUTES", methods)
                            .replace("RECORDS", RECORDS));
            if (ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-parameters",
                                    "-nowarn",
                                    "-proc:none",
                                    "-cp",
                                    classPath,
                                    source.toString())
                    != 0) {
                throw new IllegalStateException(source + " does not compile");
            }
        }
    }

    String name() {
        return name;
    }

    /** A place for one more jar on its class path. */
    Path library(String file) throws IOException {
        return Files.createDirectories(folder.resolve("lib")).resolve(file);
    }

    Path log() {
        return folder.resolve("log");
    }

    Running start(String... options) throws IOException, InterruptedException {
        int port = Programs.freePort();
        String url = "http://127.0.0.1:" + port + "/r" + routes / 2 + "/items/42";
        long launch = System.nanoTime();
        List<String> words = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-Xmx512m"));
        words.addAll(List.of(options));
        words.addAll(List.of(
                "-cp",
                classPath + ":" + folder + "/lib/*",
                "Contender",
                "--server.port=" + port,
                "--server.address=127.0.0.1"));
        Process process = Programs.start(folder, log(), words);
        String answer = Programs.await(process, url);
        if (!answer.equals("item 42")) {
            throw new IllegalStateException(name + " answered " + answer);
        }
        return new Running(process, url, (System.nanoTime() - launch) / 1e9);
    }
}
