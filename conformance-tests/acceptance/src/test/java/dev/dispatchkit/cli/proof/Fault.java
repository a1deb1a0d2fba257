package dev.dispatchkit.cli.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One way in which a server can be wrong, as edits to the messages of a server that is right. The files in
 * {@code faults/} have one on each line; docs/contributing.md explains the edits.
 *
 * @param actual how the failure's "actual" must begin
 */
record Fault(String rule, String name, List<String> edits, String actual) {
    static final Fault NONE = harmless();

    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    static Fault harmless(String... edits) {
        return new Fault("", "", List.of(edits), "");
    }

    static List<Fault> all() throws IOException {
        List<Fault> faults = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/faults"))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                for (String line : Files.readAllLines(file)) {
                    String[] parts = line.split(" \\| ");
                    assertThat(parts).as("rule | name | edits | actual").hasSize(4);
                    faults.add(new Fault(
                            file.getParent().getFileName() + "/" + parts[0],
                            parts[1],
                            List.of(parts[2].split(" ; ")),
                            parts[3]));
                }
            }
        }
        return faults;
    }

    /** WireMock's own server fixes or refuses some messages, so those go over a plain socket. */
    boolean isRaw() {
        return edits.contains("raw");
    }

    String request(String request) {
        return apply(">", "-", request, request);
    }

    /** Empty if the connection is to be reset. */
    String answer(String request, String answer) {
        String edited = apply("<", "<-", request, answer);
        for (String edit : applies(request) ? edits : List.<String>of()) {
            String[] words = edit.split(" ");
            if (words[0].equals("=")) {
                edited = words[1] + (words.length > 2 ? "\nX-Handler: " + words[2] : "") + "\n\n";
            } else if (words[0].equals("reset")) {
                edited = "";
            }
        }
        return edited;
    }

    String trace(String request, String events) {
        return apply("~", "", request, events);
    }

    /** Whether it would change a message of this result. */
    boolean touches(CaseResult result) {
        String request = "";
        for (Exchange exchange : result.exchanges()) {
            Message answer = Message.of(exchange.response());
            if (exchange.url().contains("/traces/")) {
                if (!trace(request, answer.events()).equals(answer.events())) {
                    return true;
                }
                continue;
            }
            request = new Message(
                            exchange.method() + " " + exchange.url().replaceFirst("^http://[^/]*", ""),
                            exchange.headers(),
                            exchange.body())
                    .toString();
            if (!request(request).equals(request)
                    || !answer(request, answer.toString()).equals(answer.toString())) {
                return true;
            }
        }
        return false;
    }

    private String apply(String replace, String drop, String request, String text) {
        String edited = text;
        for (String edit : applies(request) ? edits : List.<String>of()) {
            String[] parts = edit.split(" ", 2);
            if (parts[0].equals(replace)) {
                String[] sides = parts[1].split(" => ?", 2);
                edited = pattern(sides[0])
                        .matcher(edited)
                        .replaceAll(sides[1].replace("\\n", "\n").replace("\\s", " "));
            } else if (parts[0].equals(drop)) {
                edited = pattern("(?i)^" + parts[1] + ":.*\n").matcher(edited).replaceAll("");
            }
        }
        return edited;
    }

    private boolean applies(String request) {
        return edits.stream()
                .filter(edit -> edit.startsWith("? "))
                .allMatch(edit -> pattern(edit.substring(2)).matcher(request).find());
    }

    private static Pattern pattern(String regex) {
        return COMPILED.computeIfAbsent(regex, text -> Pattern.compile(text, Pattern.MULTILINE | Pattern.UNIX_LINES));
    }

    @Override
    public String toString() {
        return rule + ": " + name;
    }
}
