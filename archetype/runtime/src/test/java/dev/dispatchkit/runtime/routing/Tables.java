package dev.dispatchkit.runtime.routing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Random mappings and requests over a small alphabet, so that they overlap often. */
record Tables(Random random) {
    record Mapping(
            List<String> paths,
            List<String> methods,
            List<String> params,
            List<String> headers,
            List<String> consumes,
            List<String> produces) {}

    record Asked(String method, String path, Map<String, String> params, Map<String, String> headers) {}

    Mapping mapping() {
        return new Mapping(
                Stream.generate(this::pattern)
                        .limit(random.nextInt(5) == 0 ? 2 : 1)
                        .distinct()
                        .toList(),
                some(0.7, "GET", "GET", "POST", "PUT", "HEAD", "OPTIONS"),
                some(0.3, "p", "!p", "p=1", "p!=1", "q"),
                some(0.2, "X-A", "!X-A", "X-A=1", "X-A!=1", "X-B"),
                some(0.25, "text/plain", "text/*", "application/json", "application/*+json", "*/*", "!text/plain"),
                some(0.3, "text/plain", "text/csv", "application/json", "text/*"));
    }

    private String pattern() {
        int[] names = {0};
        String fixed = Stream.generate(() -> "/"
                        + one(
                                "a",
                                "a",
                                "b",
                                "ab",
                                "a.b",
                                "*",
                                "{}",
                                "{}",
                                "{:[ab]+}",
                                "{:[0-9]}",
                                "a*",
                                "*.b",
                                "a?",
                                "{}.b",
                                "{}.{}",
                                "a.*"))
                .limit(1 + random.nextInt(3))
                .collect(joining());
        String whole = one("%s", "%s", "%s", "%s", "%s", "%s/", "%s/**", "%s/{*rest}", "/**%s", "/{*rest}%s", "/**")
                .formatted(fixed);
        return Pattern.compile("\\{(?=[}:])").matcher(whole).replaceAll(brace -> "{v" + names[0]++);
    }

    Asked request() {
        String path = Stream.generate(() -> "/" + one("a", "a", "a", "b", "ab", "a.b", "1", "a%20b", "b;x=1"))
                        .limit(1 + random.nextInt(3))
                        .collect(joining())
                + one("", "", "", "", "/");
        return new Asked(
                one("GET", "GET", "POST", "PUT", "HEAD", "OPTIONS", "PROPFIND"),
                path,
                present(Map.of("p", one("", "1", "2"), "q", one("", "1"))),
                present(Map.of(
                        "X-A",
                        one("", "1", "2"),
                        "X-B",
                        one("", "1"),
                        "Content-Type",
                        one("", "text/plain", "text/csv;charset=UTF-8", "application/json", "application/x+json"),
                        "Accept",
                        one(
                                "",
                                "*/*",
                                "text/plain",
                                "text/*",
                                "application/json",
                                "image/png",
                                "text/csv;q=0.5, application/json",
                                "*/*, text/csv",
                                "text/plain, */*;q=0.1"))));
    }

    private static Map<String, String> present(Map<String, String> values) {
        Map<String, String> kept = new TreeMap<>(values);
        kept.values().removeIf(String::isEmpty);
        return kept;
    }

    private List<String> some(double chance, String... choices) {
        return random.nextDouble() < chance
                ? Stream.generate(() -> one(choices))
                        .limit(random.nextInt(4) == 0 ? 2 : 1)
                        .distinct()
                        .toList()
                : List.of();
    }

    private String one(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
