package dev.dispatchkit.suite.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Target;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Commands that a reader can paste into a POSIX shell. Whatever a server sent stays an argument. */
public final class Shell {
    private Shell() {}

    /** Sends the request again, without the headers that curl would add unasked. */
    public static String curl(Exchange exchange) {
        return exchange.isMisframed() ? netcat(exchange) : wellFramed(exchange);
    }

    /** curl would fix the framing. */
    private static String netcat(Exchange exchange) {
        BaseUrl url = BaseUrl.parse(exchange.url());
        String port = String.valueOf(url.port());
        String host = url.host().replaceAll("[\\[\\]]", "");
        String head = exchange.headers().lines().stream()
                .map(header -> header + "\r\n")
                .collect(joining());
        return line(List.of(
                        "printf",
                        "%s",
                        exchange.method() + " " + url.path() + " HTTP/1.1\r\n" + head + "\r\n" + exchange.body()))
                + " | " + line(url.secure() ? List.of("ncat", "--ssl", host, port) : List.of("nc", "-N", host, port));
    }

    private static String wellFramed(Exchange exchange) {
        List<String> words = new ArrayList<>(List.of("curl", exchange.method().equals("HEAD") ? "-I" : "-i"));
        if (!List.of("GET", "HEAD").contains(exchange.method())) {
            words.addAll(List.of("-X", exchange.method()));
        }
        for (Headers.Line line : exchange.headers().lines()) {
            boolean implied = line.isHost()
                    ? (exchange.url() + "/").contains("://" + line.value() + "/")
                    : (line.name().equalsIgnoreCase("Content-Length")
                                    && !exchange.body().isEmpty())
                            || line.toString().startsWith("User-Agent: dispatchkit/");
            if (!implied) {
                words.addAll(List.of("-H", line.value().isEmpty() ? line.name() + ";" : line.toString()));
            }
        }
        if (!exchange.headers().has("Accept")) {
            words.addAll(List.of("-H", "Accept:"));
        }
        if (!exchange.body().isEmpty()) {
            words.addAll(exchange.headers().has("Content-Type") ? List.of() : List.of("-H", "Content-Type:"));
            words.addAll(List.of("--data-raw", exchange.body()));
        }
        if (exchange.url().contains("/.")) {
            words.add("--path-as-is");
        }
        if (exchange.url().matches(".*[\\[{].*")) {
            words.add("--globoff");
        }
        words.add(exchange.url());
        return line(words);
    }

    /** What shows a case again once the run has ended. A server that the run has launched is gone by then, with its port. */
    static List<String> again(Run.Subject subject, CaseResult result) {
        List<String> commands = new ArrayList<>(curls(subject, result));
        commands.add(rerun(subject, result.id()));
        return commands;
    }

    /** The requests of a case that did not pass, as long as their server is still there. */
    static List<String> curls(Run.Subject subject, CaseResult result) {
        return subject.isLaunched() || result.outcome() == Outcome.PASSED
                ? List.of()
                : result.exchanges().stream().map(Shell::curl).toList();
    }

    /** Runs the whole run on an application again. */
    static String repeat(Run.Subject subject) {
        List<String> words = new ArrayList<>(List.of("dispatchkit", subject.command()));
        words.addAll(subject.arguments());
        return viaMaven(subject.command()).orElse(line(words));
    }

    /** The request in one line, as {@code --ask} takes it. */
    public static String request(Exchange exchange) {
        String headers = exchange.headers().lines().stream()
                .filter(line ->
                        !line.toString().matches("(?is)(Host|User-Agent|Content-Length|X-Conformance-Trace):.*"))
                .map(Headers.Line::toString)
                .collect(joining(" and "));
        return exchange.method() + " " + exchange.url().replaceFirst("^\\w+://[^/]*", "")
                + (headers.isEmpty() ? "" : " with " + headers);
    }

    /** The command for a goal, where the Maven plugin runs this one. It says so in a system property, with a place for the goal. */
    public static Optional<String> viaMaven(String goal) {
        return Optional.ofNullable(System.getProperty("dispatchkit.maven"))
                .map(command -> command.replace("{goal}", goal));
    }

    /** Runs one case again. */
    static String rerun(Run.Subject subject, String id) {
        return viaMaven(subject.command().equals("check") ? "check" : "gate")
                .map(command -> command + " " + quote("-Ddispatchkit.only=" + id))
                .orElseGet(() -> ownRerun(subject, id));
    }

    private static String ownRerun(Run.Subject subject, String id) {
        // Of a probe's many URLs, one case needs only its own, which its id spells.
        List<String> urls = subject.arguments().stream()
                .takeWhile(word -> !word.startsWith("--"))
                .toList();
        List<String> own = urls.size() < 2
                ? urls
                : List.of(Target.in(id)
                        .map(target -> Targets.originOf(urls.get(0)) + target)
                        .orElse(urls.get(0)));
        List<String> words = new ArrayList<>(List.of("dispatchkit", subject.command()));
        words.addAll(own);
        words.addAll(
                subject.arguments().subList(urls.size(), subject.arguments().size()));
        return lineWith(words, "--only", id);
    }

    /** Asks for the whole way of a request that was never sent. */
    static String ask(Run.Subject subject, Exchange request) {
        List<String> words = new ArrayList<>(List.of("dispatchkit", "routes"));
        List<String> given = subject.arguments();
        words.addAll(given.subList(0, Math.min(given.size(), given.indexOf("--app") == 0 ? 2 : 1)));
        words.addAll(given.contains("--") ? given.subList(given.indexOf("--"), given.size()) : List.of());
        return lineWith(words, "--ask", request(request));
    }

    /** The option goes before the arguments that are for the application. */
    private static String lineWith(List<String> words, String option, String value) {
        words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), List.of(option, value));
        return line(words);
    }

    public static String line(List<String> words) {
        return words.stream().map(Shell::quote).collect(joining(" "));
    }

    private static String quote(String word) {
        if (word.matches("[\\w./:=@%+,-]+")) {
            return word;
        }
        if (Text.visible(word).equals(word)) {
            return "'" + word.replace("'", "'\\''") + "'";
        }
        StringBuilder escaped = new StringBuilder("$'");
        for (byte b : word.getBytes(UTF_8)) {
            escaped.append(
                    switch (b) {
                        case '\r' -> "\\r";
                        case '\n' -> "\\n";
                        default ->
                            b < ' ' || b == 127 || b == '#' || b == '\'' || b == '\\'
                                    ? String.format("\\%03o", b & 0xff)
                                    : String.valueOf((char) b);
                    });
        }
        return escaped.append('\'').toString();
    }
}
