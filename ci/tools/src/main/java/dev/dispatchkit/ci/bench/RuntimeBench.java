package dev.dispatchkit.ci.bench;

import dev.dispatchkit.suite.core.io.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The runtime against its peers and a bare servlet. It takes a folder, and the class paths of the runtime, Boot, Javalin and Jersey. */
public final class RuntimeBench {
    private static final int STARTS = ShortForm.choose(7, 1);
    private static final int ROUNDS = ShortForm.choose(21, 1);
    private static final int WARM_UP_SECONDS = ShortForm.choose(25, 1);
    private static final int SECONDS = ShortForm.choose(2, 1);

    private static final String ORDER = "{\"item\":\"green tea\",\"count\":3,\"tags\":[\"loose\",\"organic\"]}";
    private static final String RECEIPT =
            "{\"shop\":\"7\",\"item\":\"green tea\",\"total\":1350,\"tags\":[\"loose\",\"organic\"]}";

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
        race(all, folder, samples, server -> List.of(server.url()));
        Path script = Files.writeString(
                folder.resolve("order.lua"),
                "wrk.method = 'POST'\nwrk.headers['Content-Type'] = 'application/json'\nwrk.headers['X-Tenant'] = 'a'\nwrk.body = '"
                        + ORDER + "'\n");
        race(
                List.of(
                        new Contender(folder, "json-bare", 1, args[1]),
                        new Contender(folder, "json-runtime", 1, args[1]),
                        new Contender(folder, "json-spring", 1, args[2]),
                        new Contender(folder, "json-javalin", 1, args[3]),
                        new Contender(folder, "json-jersey", 1, args[4])),
                folder,
                samples,
                server -> List.of("-s", script.toString(), checkedOrders(server).toString()));
        samples.print(Json.MAPPER
                .createObjectNode()
                .put("vsBareTomcat", samples.ratio("runtime 10, requests/s", "bare 1, requests/s"))
                .put("vsSpring10", samples.ratio("runtime 10, requests/s", "spring 10, requests/s"))
                .put("vsSpring1000", samples.ratio("runtime 1000, requests/s", "spring 1000, requests/s"))
                .put("routes10000vs10", samples.ratio("runtime 10000, requests/s", "runtime 10, requests/s"))
                .put("jsonVsBare", samples.ratio("json-runtime 1, requests/s", "json-bare 1, requests/s"))
                .put("jsonVsSpring", samples.ratio("json-runtime 1, requests/s", "json-spring 1, requests/s"))
                .put("jsonVsJavalin", samples.ratio("json-runtime 1, requests/s", "json-javalin 1, requests/s"))
                .put("jsonVsJersey", samples.ratio("json-runtime 1, requests/s", "json-jersey 1, requests/s"))
                .put("startupVsSpring", samples.ratio("runtime 10, s to start", "spring 10, s to start"))
                .put("memoryVsSpring", samples.ratio("runtime 10, MiB", "spring 10, MiB")));
    }

    /** Warms each, and then has them take turns. */
    private static void race(
            List<Contender> contenders, Path folder, Samples samples, Function<Contender.Running, List<String>> target)
            throws IOException, InterruptedException {
        Map<String, List<String>> targets = new LinkedHashMap<>();
        List<Contender.Running> servers = new ArrayList<>();
        for (Contender contender : contenders) {
            Contender.Running server = contender.start();
            servers.add(server);
            List<String> words = target.apply(server);
            targets.put(contender.name(), words);
            load(folder, words, WARM_UP_SECONDS);
        }
        for (int i = 0; i < ROUNDS; i++) {
            for (Map.Entry<String, List<String>> one : targets.entrySet()) {
                samples.add(one.getKey() + ", requests/s", load(folder, one.getValue(), SECONDS));
            }
        }
        servers.forEach(Contender.Running::close);
    }

    /** Where it takes orders, once it is seen to do the whole work. */
    private static URI checkedOrders(Contender.Running server) {
        URI url = URI.create(server.url()).resolve("/shops/7/orders");
        HttpResponse<String> answer = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .sendAsync(
                        HttpRequest.newBuilder(url)
                                .headers("Content-Type", "application/json", "X-Tenant", "a")
                                .POST(HttpRequest.BodyPublishers.ofString(ORDER))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        if (!answer.body().equals(RECEIPT)
                || !Stream.of("X-One", "X-Two", "X-Three")
                        .allMatch(name -> answer.headers().allValues(name).equals(List.of("a")))) {
            throw new IllegalStateException(
                    url + " answered " + answer.headers().map() + " " + answer.body());
        }
        return url;
    }

    private static double load(Path folder, List<String> target, int seconds) throws IOException, InterruptedException {
        Path log = folder.resolve("wrk.log");
        Programs.time(
                folder,
                log,
                Stream.concat(Stream.of("wrk", "-t1", "-c16", "-d" + seconds + "s"), target.stream())
                        .toList());
        String output = Files.readString(log);
        if (output.contains("Non-2xx")) {
            throw new IllegalStateException("Some answers were errors:\n" + output);
        }
        return Double.parseDouble(output.replaceFirst("(?s).*Requests/sec:\\s*([\\d.]+).*", "$1"));
    }
}
