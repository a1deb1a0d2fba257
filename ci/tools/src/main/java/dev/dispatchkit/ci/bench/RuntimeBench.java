package dev.dispatchkit.ci.bench;

import dev.dispatchkit.suite.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The runtime against Spring Boot and a bare servlet. It takes a folder, and the class paths of the two fixtures. */
public final class RuntimeBench {
    private static final int STARTS = 7;
    private static final int ROUNDS = 21;
    private static final int WARM_UP_SECONDS = 25;
    private static final int SECONDS = 2;

    private RuntimeBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[0]);
        Contender ours = new Contender(folder, "runtime", 10, args[1]);
        Contender spring = new Contender(folder, "spring", 10, args[2]);
        List<Contender> all = List.of(
                new Contender(folder, "bare", 1, args[1]),
                ours,
                new Contender(folder, "runtime", 1000, args[1]),
                new Contender(folder, "runtime", 10_000, args[1]),
                spring,
                new Contender(folder, "spring", 1000, args[2]));
        Samples samples = new Samples();
        for (int i = 0; i < STARTS; i++) {
            for (Contender contender : List.of(ours, spring)) {
                try (Contender.Running server = contender.start()) {
                    samples.add(contender.name() + ", MiB", server.residentMebibytes());
                    samples.add(contender.name() + ", s to start", server.startSeconds());
                }
            }
        }
        Map<String, Contender.Running> servers = new LinkedHashMap<>();
        for (Contender contender : all) {
            Contender.Running server = contender.start();
            servers.put(contender.name(), server);
            load(folder, server.url(), WARM_UP_SECONDS);
        }
        for (int i = 0; i < ROUNDS; i++) {
            for (Map.Entry<String, Contender.Running> server : servers.entrySet()) {
                samples.add(
                        server.getKey() + ", requests/s",
                        load(folder, server.getValue().url(), SECONDS));
            }
        }
        servers.values().forEach(Contender.Running::close);
        samples.print(Json.MAPPER
                .createObjectNode()
                .put("vsBareTomcat", samples.ratio("runtime 10, requests/s", "bare 1, requests/s"))
                .put("vsSpring10", samples.ratio("runtime 10, requests/s", "spring 10, requests/s"))
                .put("vsSpring1000", samples.ratio("runtime 1000, requests/s", "spring 1000, requests/s"))
                .put("routes10000vs10", samples.ratio("runtime 10000, requests/s", "runtime 10, requests/s"))
                .put("startupVsSpring", samples.ratio("runtime 10, s to start", "spring 10, s to start"))
                .put("memoryVsSpring", samples.ratio("runtime 10, MiB", "spring 10, MiB")));
    }

    private static double load(Path folder, String url, int seconds) throws IOException, InterruptedException {
        Path log = folder.resolve("wrk.log");
        Programs.time(folder, log, List.of("wrk", "-t1", "-c16", "-d" + seconds + "s", url));
        String output = Files.readString(log);
        if (output.contains("Non-2xx")) {
            throw new IllegalStateException("Some answers were errors:\n" + output);
        }
        return Double.parseDouble(output.replaceFirst("(?s).*Requests/sec:\\s*([\\d.]+).*", "$1"));
    }
}
