package dev.dispatchkit.ci.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.report.JsonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A full check against curl and Newman on the same requests, and a large probe against a small one. */
public final class SuiteBench {
    private static final int WARM_UP_RUNS = ShortForm.choose(8, 1);
    private static final int ROUNDS = ShortForm.choose(9, 1);

    /** The suite's default. */
    private static final String JOBS = "4";

    /** Newman takes a minute, so it and the probes run in every third round. */
    private static final int SLOW_EVERY = 3;

    private SuiteBench() {}

    /** Takes a folder that has Newman, and the launcher. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[0]);
        Path log = folder.resolve("last.log");
        int port = Programs.freePort();
        String url = "http://127.0.0.1:" + port;
        Process server = Programs.start(
                folder, folder.resolve("server.log"), List.of(args[1], "serve", "--port", String.valueOf(port)));
        Programs.await(server, url + "/conformance/about");
        List<String> check = new ArrayList<>(List.of(args[1], "check", url, "--jobs", JOBS, "--report-dir", "reports"));
        if (ShortForm.IS_ON) {
            check.add("--only=matching/literal-across-controllers");
        }
        for (int i = 0; i < WARM_UP_RUNS; i++) {
            Programs.time(folder, log, check);
        }
        List<Exchange> exchanges = JsonReport.read(folder.resolve("reports")).cases().stream()
                .flatMap(result -> result.exchanges().stream())
                // No peer can send these.
                .filter(exchange -> !exchange.isMisframed())
                .toList();
        Files.writeString(folder.resolve("curl.txt"), Replays.forCurl(exchanges));
        Files.writeString(folder.resolve("newman.json"), Replays.forNewman(exchanges));

        Samples samples = new Samples();
        for (int round = 0; round < ROUNDS; round++) {
            samples.add("check, s", Programs.time(folder, log, check));
            samples.add("curl, s", curl(folder, exchanges));
            samples.add(
                    "parallel curl, s",
                    curl(folder, exchanges, "--parallel", "--parallel-immediate", "--parallel-max", JOBS));
            if (round % SLOW_EVERY == 0) {
                samples.add(
                        "newman, s",
                        Programs.time(
                                folder,
                                folder.resolve("newman.log"),
                                List.of(
                                        folder + "/node_modules/.bin/newman",
                                        "run",
                                        "newman.json",
                                        "--suppress-exit-code",
                                        "--reporter-cli-no-success-assertions")));
                for (int count : List.of(100, 1000)) {
                    Files.write(
                            folder.resolve("paths.txt"),
                            IntStream.range(0, ShortForm.choose(count, 2))
                                    .mapToObj(i -> "/conformance/conditional/entity/both?n=" + i)
                                    .toList());
                    samples.add(
                            "probe " + count + ", s",
                            Programs.time(
                                    folder,
                                    log,
                                    List.of(args[1], "probe", url, "--paths", "paths.txt", "--report-dir", "probed")));
                }
            }
        }
        server.destroy();
        System.out.println(exchanges.size() + " requests");
        samples.print(Json.MAPPER
                .createObjectNode()
                .put("vsNewman", samples.ratio("check, s", "newman, s"))
                .put("vsCurl", samples.ratio("check, s", "curl, s"))
                .put("vsParallelCurl", samples.ratio("check, s", "parallel curl, s"))
                .put("probe1000vs100", samples.ratio("probe 1000, s", "probe 100, s")));
    }

    private static double curl(Path folder, List<Exchange> exchanges, String... options)
            throws IOException, InterruptedException {
        Path log = folder.resolve("last.log");
        double seconds = Programs.time(
                folder,
                log,
                Stream.concat(Stream.of("curl", "--no-progress-meter", "--config", "curl.txt"), Stream.of(options))
                        .toList());
        Set<String> statuses = IntStream.range(0, exchanges.size())
                .mapToObj(i ->
                        i + " " + requireNonNull(exchanges.get(i).response()).status())
                .collect(toSet());
        if (!Set.copyOf(Files.readAllLines(log)).equals(statuses)) {
            throw new IllegalStateException("curl got other statuses than the suite; see " + log);
        }
        return seconds;
    }
}
