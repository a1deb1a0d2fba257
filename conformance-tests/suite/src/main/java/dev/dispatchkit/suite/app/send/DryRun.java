package dev.dispatchkit.suite.app.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import java.net.URLEncoder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request that is to stop at the door.
 *
 * @param request below the context path
 * @param handler the one that it is meant for, or empty
 * @param csrf whether it counts as having a valid CSRF token
 * @param thrown the class of the exception that the door is to throw, or empty
 */
public record DryRun(Request request, String handler, Identity who, boolean csrf, String thrown) {
    public static DryRun of(Request request, String handler, Identity who) {
        return new DryRun(request, handler, who, true, "");
    }

    public DryRun withoutCsrfToken() {
        return new DryRun(request, handler, who, false, thrown);
    }

    public DryRun throwing(String type) {
        return new DryRun(request, handler, who, csrf, type);
    }

    DryRun past(String part) {
        return new DryRun(request, handler, who.past(part), csrf, thrown);
    }

    /** The value of the header that marks it. */
    String mark(String id, List<String> hidden) {
        return Stream.of(
                        Stream.of("id=" + id),
                        Stream.of("csrf").filter(any -> csrf),
                        Stream.of("user").filter(any -> who.caller().isMadeUp()),
                        fields("authority", who.authorities()),
                        fields("skip", who.skipped()),
                        fields("hide", hidden),
                        fields("throw", thrown.isEmpty() ? List.of() : List.of(thrown)))
                .flatMap(some -> some)
                .collect(joining("&"));
    }

    private static Stream<String> fields(String name, List<String> values) {
        return values.stream().map(value -> name + "=" + URLEncoder.encode(value, UTF_8));
    }

    /** What the wire and the inspector's record of it say together. */
    Seen read(Exchange exchange, JsonNode seen) {
        Response response = requireNonNull(exchange.response());
        return new Seen(
                answer(exchange, seen),
                who,
                seen.path("part").asText(),
                Json.elements(seen.path("trail"))
                        .map(name -> name.asText().intern())
                        .toList(),
                response.status(),
                response.headers());
    }

    private Value answer(Exchange exchange, JsonNode seen) {
        Answer head = Shapes.head(exchange);
        String door = Shapes.words(seen.path("handler").asText());
        boolean threw = !thrown.isEmpty() && !door.isEmpty();
        if (threw && seen.path("unmade").asBoolean()) {
            return Value.none();
        }
        if (head.status() == 429 && door.isEmpty()) {
            return Value.Unsteady.LIMITED;
        }
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        marks.putAll(exchange.headers().has("Origin") ? Shapes.grants(exchange) : Map.of());
        if (seen.has("then") || (!door.isEmpty() && !threw)) {
            return atDoor(door, seen, marks);
        }
        marks.putAll(head.marks());
        boolean broke = head.status() >= 500 && seen.has("failure");
        return doubt(seen, broke, threw)
                .<Value>map(Value.Unknown::new)
                .orElseGet(() -> new Answer(
                        Answer.End.ANSWERED,
                        head.status(),
                        head.type(),
                        head.place(),
                        Door.answerer(seen),
                        marks,
                        broke && !threw ? Shapes.words(seen.path("failure").asText()) : ""));
    }

    private Answer atDoor(String door, JsonNode seen, Map<Answer.Mark, String> grants) {
        if (seen.has("then") || !door.equals(Shapes.words(handler))) {
            return Answer.atDoor(
                            Answer.End.ELSEWHERE, Shapes.words(seen.path("then").asText(door)))
                    .withBy(Door.answerer(seen));
        }
        return Answer.atDoor(seen.path("undecided").asBoolean() ? Answer.End.UNDECIDED : Answer.End.REACHED, "")
                .with(grants);
    }

    /** Why a real client may get something else than this dry run has. */
    private Optional<String> doubt(JsonNode seen, boolean broke, boolean threw) {
        if (seen.has("unknown")) {
            return Optional.of(Shapes.words(seen.path("unknown").asText()));
        }
        if (seen.has("errorPage")) {
            return Optional.of("its error dispatch goes to "
                    + Shapes.words(seen.path("errorPage").asText()) + ", which is not run");
        }
        if (broke && threw && seen.has("declinedBy") && !seen.has("resolvedBy")) {
            return Optional.of(Shapes.words(seen.path("declinedBy").asText()) + " fails on a made-up one");
        }
        boolean madeUp = who.caller().isMadeUp() || !who.skipped().isEmpty();
        return broke && !threw && seen.has("part") && madeUp
                ? Optional.of(Door.answerer(seen) + " fails for a made-up caller")
                : Optional.empty();
    }
}
