package dev.dispatchkit.suite.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Source;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.result.StoredCases;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code report.json}: written for every run, and read back by the commands that compare and merge runs. */
public final class JsonReport {
    static final int FORMAT_VERSION = 1;

    private static final int MAX_BYTES = 128 << 20;

    /** The number of parts in each form of sentence about a change. */
    private static final Map<Reason.Kind, Integer> SENTENCE_PARTS = Map.of(
            Reason.Kind.CHANGED,
            2,
            Reason.Kind.CHANGED_HARMLESSLY,
            2,
            Reason.Kind.RETHROWN,
            3,
            Reason.Kind.LOST_SIGHT,
            2);

    private JsonReport() {}

    public static void write(Run run, Writer out) throws IOException {
        Run.Subject subject = run.subject();
        ObjectNode root = Json.MAPPER
                .createObjectNode()
                .put("formatVersion", FORMAT_VERSION)
                .put("command", subject.command())
                .put("url", subject.url())
                .put("implementation", subject.implementation())
                .put("profile", subject.profile())
                .put("shard", subject.shard().toString())
                .put("strict", run.strict())
                .put("verdict", run.verdict().name().toLowerCase(Locale.ROOT));
        subject.arguments().forEach(root.putArray("arguments")::add);
        subject.selection().forEach(root.putArray("only")::add);
        run.staleEntries().forEach(root.putArray("staleEntries")::add);
        Stream.concat(run.diagnoses().stream(), causes(run.cases()).stream()).forEach(root.putArray("diagnoses")::add);
        run.choices().forEach(choice -> root.withArrayProperty("choices").add(choice));
        run.notices().forEach(notice -> root.withArrayProperty("notices").add(notice));
        ObjectNode counts = root.putObject("counts")
                .put("rules", run.ruleCount())
                .put("cases", run.cases().size());
        Stream.of(Outcome.values()).forEach(outcome -> counts.put(outcome.toString(), run.count(outcome)));
        // One case a line, so that the file can be searched, and need not be held in memory whole.
        String head = root.toString();
        out.append(head, 0, head.length() - 1).append(",\"cases\":[");
        String separator = "\n";
        for (CaseResult result : run.cases()) {
            ObjectNode node = Json.MAPPER.createObjectNode();
            write(result, node);
            out.append(separator).append(node.toString());
            separator = ",\n";
        }
        out.append("\n]");
        RouteJson.write(run.routes(), out);
        out.append("}\n");
    }

    private static List<String> causes(List<CaseResult> cases) {
        return cases.stream()
                .flatMap(result -> result.cause().stream())
                .map(Cause::what)
                .distinct()
                .toList();
    }

    private static void write(CaseResult result, ObjectNode node) {
        Rule rule = result.rule();
        node.put("id", result.id())
                .put("rule", rule.id())
                .put("level", rule.level().toString())
                .put("outcome", result.outcome().toString())
                .put("message", result.message())
                .put("statement", rule.statement())
                .put("note", result.note());
        if (result.reason().route().isPresent()) {
            // Reports group changes by the parts of their sentence, which must not be guessed from the whole.
            ObjectNode sentence = node.putObject("sentence")
                    .put("form", formOf(result.reason().kind()));
            result.reason().terms().forEach(sentence.putArray("parts")::add);
        }
        node.putObject("source")
                .put("title", rule.source().title())
                .put("url", rule.source().url());
        result.cause()
                .ifPresent(cause ->
                        node.putObject("cause").put("what", cause.what()).put("remedy", cause.remedy()));
        ArrayNode mismatches = node.putArray("mismatches");
        result.mismatches()
                .forEach(one ->
                        mismatches.addObject().put("expected", one.expected()).put("actual", one.actual()));
        ArrayNode exchanges = node.putArray("exchanges");
        for (Exchange exchange : result.exchanges()) {
            ObjectNode pair = exchanges.addObject();
            write(
                    exchange.headers(),
                    exchange.body(),
                    pair.putObject("request").put("method", exchange.method()).put("url", exchange.url()));
            Response response = exchange.response();
            if (response == null) {
                pair.putNull("response");
            } else {
                write(
                        response.headers(),
                        response.text(),
                        pair.putObject("response")
                                .put("status", response.status())
                                .put("bodyCut", response.isCut()));
            }
        }
    }

    private static void write(Headers headers, String body, ObjectNode message) {
        ArrayNode lines = message.putArray("headers");
        headers.lines().forEach(line -> lines.addArray().add(line.name()).add(line.value()));
        message.put("body", body);
    }

    /** Reads a {@code report.json}, or the one in a folder. */
    public static Run read(Path file) {
        Path report = Files.isDirectory(file) ? file.resolve("report.json") : file;
        return TextFiles.withinMemory(report, () -> parse(report));
    }

    private static Run parse(Path report) {
        JsonNode root = Json.parse(TextFiles.read(report, "the report", MAX_BYTES), report.toString());
        if (!root.path("formatVersion").isInt() || root.path("formatVersion").asInt() < 1) {
            throw new NoVerdictException(report + " is not a dispatchkit report: it has no formatVersion.");
        }
        if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
            throw new NoVerdictException(report + " has formatVersion " + root.path("formatVersion")
                    + ", and this dispatchkit reads up to " + FORMAT_VERSION + ". Use a newer dispatchkit.");
        }
        if (!root.path("cases").isArray()) {
            throw new NoVerdictException(report + " is not a dispatchkit report: it has no list of cases.");
        }
        Run.Subject subject = new Run.Subject(
                root.path("command").asText("check"),
                root.path("url").asText(),
                texts(root.path("arguments")),
                root.path("implementation").asText(),
                root.path("profile").asText(),
                texts(root.path("only")),
                Shard.parse(root.path("shard").asText("1/1")));
        List<CaseResult> cases = Json.elements(root.path("cases"))
                .map(node -> readCase(node, report))
                .toList();
        List<String> causes = causes(cases);
        return new Run(
                subject,
                root.path("strict").asBoolean(),
                cases,
                texts(root.path("staleEntries")),
                texts(root.path("diagnoses")).stream()
                        .filter(text -> !causes.contains(text))
                        .toList(),
                RouteJson.read(root, report),
                texts(root.path("choices")),
                texts(root.path("notices")));
    }

    private static CaseResult readCase(JsonNode node, Path report) {
        if (node.path("id").asText().isEmpty() || node.path("rule").asText().isEmpty()) {
            throw new NoVerdictException(report + ": a case has no id or no rule.");
        }
        Source source = new Source(
                node.at("/source/title").asText(), node.at("/source/url").asText());
        Rule rule = new Rule(
                node.path("rule").asText(),
                constant(Level.values(), node, "level", report),
                node.path("statement").asText(),
                source);
        CaseResult result = StoredCases.read(
                QuerySecrets.masked(node.path("id").asText()),
                rule,
                constant(Outcome.values(), node, "outcome", report),
                node.path(node.has("note") ? "note" : "message").asText(),
                Json.elements(node.path("mismatches"))
                        .map(one -> new Mismatch(
                                one.path("expected").asText(),
                                one.path("actual").asText()))
                        .toList(),
                Json.elements(node.path("exchanges"))
                        .map(JsonReport::readExchange)
                        .toList());
        result = withSentence(result, node.path("sentence"));
        JsonNode cause = node.path("cause");
        return cause.isObject()
                ? result.because(new Cause(
                        cause.path("what").asText(), cause.path("remedy").asText()))
                : result;
    }

    /** A report of release 0.2.0 or earlier has no parts of a sentence, and keeps what was read from its note. */
    private static CaseResult withSentence(CaseResult result, JsonNode sentence) {
        List<String> parts = texts(sentence.path("parts"));
        return SENTENCE_PARTS.entrySet().stream()
                .filter(form ->
                        formOf(form.getKey()).equals(sentence.path("form").asText()) && form.getValue() == parts.size())
                .map(form -> result.with(new Reason(form.getKey(), parts)))
                .filter(typed -> typed.outcome() == result.outcome())
                .findFirst()
                .orElse(result);
    }

    private static String formOf(Reason.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Exchange readExchange(JsonNode pair) {
        JsonNode request = pair.path("request");
        JsonNode response = pair.path("response");
        Exchange exchange = new Exchange(
                request.path("method").asText(),
                request.path("url").asText(),
                headers(request),
                request.path("body").asText(),
                null);
        return response.isObject()
                ? exchange.answered(new Response(
                        response.path("status").asInt(),
                        headers(response),
                        response.path("body").asText().getBytes(UTF_8),
                        response.path("bodyCut").asBoolean()))
                : exchange;
    }

    private static Headers headers(JsonNode message) {
        return new Headers(Json.elements(message.path("headers"))
                .map(line ->
                        new Headers.Line(line.path(0).asText(), line.path(1).asText()))
                .toList());
    }

    private static <T> T constant(T[] known, JsonNode node, String field, Path report) {
        return Stream.of(known)
                .filter(one -> one.toString().equals(node.path(field).asText()))
                .findFirst()
                .orElseThrow(() -> new NoVerdictException(report + ": the case " + node.path("id") + " has the unknown "
                        + field + " '" + node.path(field).asText() + "'."));
    }

    private static List<String> texts(JsonNode array) {
        return Json.elements(array).map(JsonNode::asText).toList();
    }
}
