package dev.dispatchkit.ci.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.core.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code ci/bench gate}: whole commands, over the time that the same jar takes from launch to its first answer. */
public final class GateBench {
    private static final int ROUNDS = ShortForm.choose(7, 1);
    private static final int PER_CONTROLLER = 20;
    private static final String SAMPLE_PATH = "/r5/items/42";
    private static final int SECURED_ROUNDS = ShortForm.choose(5, 1);
    private static final int SECURED_ROUTES = ShortForm.choose(3000, 220);
    private static final String SECURED_HEAP = "-Xmx512m";

    private final Path folder;
    private final String launcher;
    private final String tomcat;
    private final Samples samples = new Samples();

    private GateBench(Path folder, String launcher, String tomcat) {
        this.tomcat = tomcat;
        this.folder = folder;
        this.launcher = launcher;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        GateBench bench = new GateBench(Files.createDirectories(Path.of(args[0], "gate")), args[1], args[2]);
        boolean securedAlone = List.of(args).subList(3, args.length).equals(List.of("secured"));
        ObjectNode ratios = Json.MAPPER.createObjectNode();
        if (!securedAlone) {
            bench.measurePlain(ratios);
        }
        bench.measureSecured(ratios);
        bench.samples.print(ratios);
    }

    private void measurePlain(ObjectNode ratios) throws IOException, InterruptedException {
        Path small = build(10);
        Path large = build(ShortForm.choose(1000, 20));
        Path huge = build(ShortForm.choose(10_000, 40));
        Path war = buildWar();
        for (int round = 0; round < ROUNDS; round++) {
            samples.add("start, 10 routes (s)", start(small));
            samples.add("gate, 10 routes (s)", time("gate", small, "--lock", "--report-dir", "reports"));
            samples.add("start, WAR (s)", startWar(war));
            samples.add("gate, WAR (s)", time("gate", war, "--lock", "--report-dir", "reports"));
            samples.add("start, 1,000 routes (s)", start(large));
            samples.add("routes, 1,000 routes (s)", time("routes", large, "--lock"));
            samples.add("routes, 10,000 routes (s)", time("routes", huge, "--lock"));
        }
        ratios.put("gateVsStart", samples.ratio("gate, 10 routes (s)", "start, 10 routes (s)"))
                .put("gateVsStartWar", samples.ratio("gate, WAR (s)", "start, WAR (s)"))
                .put("routes1000VsStart", samples.ratio("routes, 1,000 routes (s)", "start, 1,000 routes (s)"))
                .put("routes10000vs1000", samples.ratio("routes, 10,000 routes (s)", "routes, 1,000 routes (s)"));
    }

    /** Times the writing of the lock for an application with Spring Security, within a heap of 512 MiB. */
    private void measureSecured(ObjectNode ratios) throws IOException, InterruptedException {
        Path project = folder.resolve("secured");
        SecuredApplication.write(sources(project, "secured-pom.txt"), SECURED_ROUTES);
        Path jar = packaged(project, "app.jar");
        // The application inherits the variable. The kit's own limit is on its command line, and so wins.
        List<String> writeLock = List.of(
                "env",
                "JAVA_TOOL_OPTIONS=" + SECURED_HEAP,
                launcher,
                "routes",
                "--app",
                jar.toString(),
                "--write-lock",
                jar + ".lock");
        for (int round = 0; round < SECURED_ROUNDS; round++) {
            int port = Programs.freePort();
            samples.add(
                    "start, secured (s)",
                    start(
                            port,
                            SecuredApplication.OPEN_PATH,
                            SECURED_HEAP,
                            "-jar",
                            jar.toString(),
                            "--server.port=" + port,
                            "--server.address=127.0.0.1"));
            samples.add("lock, secured (s)", Programs.time(folder, folder.resolve("log"), writeLock));
        }
        ratios.put("securedLockVsStart", samples.ratio("lock, secured (s)", "start, secured (s)"));
    }

    /** An executable jar as Boot's own plugin makes it, with routes like {@code /r7/items/{id}}, and its lock. */
    private Path build(int routes) throws IOException, InterruptedException {
        Path project = folder.resolve("app-" + routes);
        Path sources = sources(project, "boot-pom.txt");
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
        return packagedAndLocked(project, "app.jar");
    }

    /** A WAR on Jersey, with 10 such routes. */
    private Path buildWar() throws IOException, InterruptedException {
        Path project = folder.resolve("war");
        Files.writeString(
                sources(project, "war-pom.txt").resolve("App.java"),
                IntStream.range(0, 10)
                        .mapToObj(i -> "@GET @Path(\"r" + i + "/items/{id}\") public String r" + i
                                + "(@PathParam(\"id\") String id) { return id; }\n")
                        .collect(joining(
                                "",
                                "package bench;\nimport jakarta.ws.rs.*;\n@ApplicationPath(\"/\") public class App extends jakarta.ws.rs.core.Application {\n@Path(\"/\") public static class Items {\n",
                                "}}\n")));
        return packagedAndLocked(project, "app.war");
    }

    private static Path sources(Path project, String pom) throws IOException {
        Path sources = Files.createDirectories(project.resolve("src/main/java/bench"));
        try (InputStream text = requireNonNull(GateBench.class.getResourceAsStream(pom))) {
            Files.write(project.resolve("pom.xml"), text.readAllBytes());
        }
        return sources;
    }

    private Path packaged(Path project, String name) throws IOException, InterruptedException {
        Programs.time(project, folder.resolve("log"), List.of("mvn", "--batch-mode", "--quiet", "package"));
        return project.resolve("target").resolve(name);
    }

    private Path packagedAndLocked(Path project, String name) throws IOException, InterruptedException {
        Path file = packaged(project, name);
        time("routes", file, "--write-lock");
        return file;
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
        return start(port, SAMPLE_PATH, "-jar", jar.toString(), "--server.port=" + port, "--server.address=127.0.0.1");
    }

    private double startWar(Path war) throws IOException, InterruptedException {
        int port = Programs.freePort();
        return start(
                port,
                SAMPLE_PATH,
                "-cp",
                tomcat,
                WarPeer.class.getName(),
                war.toString(),
                folder.toString(),
                String.valueOf(port));
    }

    private double start(int port, String path, String... arguments) throws IOException, InterruptedException {
        long launch = System.nanoTime();
        Process server = Programs.start(
                folder,
                folder.resolve("log"),
                Stream.concat(Stream.of(System.getProperty("java.home") + "/bin/java"), Stream.of(arguments))
                        .toList());
        try {
            Programs.await(server, "http://127.0.0.1:" + port + path);
            return (System.nanoTime() - launch) / 1e9;
        } finally {
            server.destroyForcibly().waitFor();
        }
    }
}
