package dev.dispatchkit.ci.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** {@code ci/bench gate}: whole commands, over the time that the same jar takes from launch to its first answer. */
public final class GateBench {
    private static final int ROUNDS = 7;
    private static final int PER_CONTROLLER = 20;

    private final Path folder;
    private final String launcher;
    private final Samples samples = new Samples();

    private GateBench(Path folder, String launcher) {
        this.folder = folder;
        this.launcher = launcher;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        new GateBench(Files.createDirectories(Path.of(args[0], "gate")), args[1]).run();
    }

    private void run() throws IOException, InterruptedException {
        Path small = build(10);
        Path large = build(1000);
        Path huge = build(10_000);
        for (int round = 0; round < ROUNDS; round++) {
            samples.add("start, 10 routes (s)", start(small));
            samples.add("gate, 10 routes (s)", time("gate", small, "--lock", "--report-dir", "reports"));
            samples.add("start, 1,000 routes (s)", start(large));
            samples.add("routes, 1,000 routes (s)", time("routes", large, "--lock"));
            samples.add("routes, 10,000 routes (s)", time("routes", huge, "--lock"));
        }
        samples.print(Json.MAPPER
                .createObjectNode()
                .put("gateVsStart", samples.ratio("gate, 10 routes (s)", "start, 10 routes (s)"))
                .put("routes1000VsStart", samples.ratio("routes, 1,000 routes (s)", "start, 1,000 routes (s)"))
                .put("routes10000vs1000", samples.ratio("routes, 10,000 routes (s)", "routes, 1,000 routes (s)")));
    }

    /** An executable jar as Boot's own plugin makes it, with routes like {@code /r7/items/{id}}, and its lock. */
    private Path build(int routes) throws IOException, InterruptedException {
        Path project = folder.resolve("app-" + routes);
        Path sources = Files.createDirectories(project.resolve("src/main/java/bench"));
        try (InputStream pom = requireNonNull(GateBench.class.getResourceAsStream("boot-pom.txt"))) {
            Files.write(project.resolve("pom.xml"), pom.readAllBytes());
        }
        Files.writeString(sources.resolve("App.java"), """
                package bench;
                @org.springframework.boot.autoconfigure.SpringBootApplication
                public class App {
                    public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); }
                }
                """);
        for (int first = 0; first < routes; first += PER_CONTROLLER) {
            String methods = IntStream.range(first, Math.min(routes, first + PER_CONTROLLER))
                    .mapToObj(i -> "@GetMapping(\"/r" + i + "/items/{id}\") String r" + i
                            + "(@PathVariable String id) { return id; }\n")
                    .collect(joining());
            Files.writeString(
                    sources.resolve("C" + first + ".java"),
                    "package bench;\nimport org.springframework.web.bind.annotation.*;\n@RestController class C" + first
                            + " {\n" + methods + "}\n");
        }
        Programs.time(project, folder.resolve("log"), List.of("mvn", "--batch-mode", "--quiet", "package"));
        Path jar = project.resolve("target/app.jar");
        time("routes", jar, "--write-lock");
        return jar;
    }

    private double time(String command, Path jar, String lockOption, String... more)
            throws IOException, InterruptedException {
        List<String> words =
                new ArrayList<>(List.of(launcher, command, "--app", jar.toString(), lockOption, jar + ".lock"));
        words.addAll(List.of(more));
        return Programs.time(folder, folder.resolve("log"), words);
    }

    private double start(Path jar) throws IOException, InterruptedException {
        int port = Programs.freePort();
        long launch = System.nanoTime();
        Process server = Programs.start(
                folder,
                folder.resolve("log"),
                List.of(
                        System.getProperty("java.home") + "/bin/java",
                        "-jar",
                        jar.toString(),
                        "--server.port=" + port,
                        "--server.address=127.0.0.1"));
        try {
            Programs.await(server, "http://127.0.0.1:" + port + "/r5/items/42");
            return (System.nanoTime() - launch) / 1e9;
        } finally {
            server.destroyForcibly().waitFor();
        }
    }
}
