package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** The inspector's door, over HTTP. One exists only once the inspector has said that every handler and servlet has it. */
public final class Door {
    static final String DRY_RUN = "X-Dispatchkit-Dry-Run";
    static final String WATCH = "X-Dispatchkit-Watch";

    private static final String ROUTES = "/conformance/routes/";

    private final Client fixture;
    private final JsonNode facts;
    private final String run = UUID.randomUUID().toString();
    private final AtomicLong count = new AtomicLong();

    private Door(Client fixture, JsonNode facts) {
        this.fixture = fixture;
        this.facts = facts;
    }

    /** Only for a fixture whose listing offers a door. Any other would hand this request to the application. */
    public static Door shut(Client fixture) {
        JsonNode facts = post(fixture, "door", "");
        if (!facts.path("servletPath").isTextual()) {
            throw new NoVerdictException("The fixture cannot put a door before the application's handlers: "
                    + Text.clip(facts.path("error").asText("it gave no reason"), 300)
                    + ". No dry run was sent; --no-dry-run does without.");
        }
        return new Door(fixture, facts);
    }

    /** What the inspector has told for dry runs, as the contract spells it. */
    public JsonNode facts() {
        return facts;
    }

    String newId() {
        return run + "." + count.incrementAndGet();
    }

    /** What the inspector has seen of each of these requests. */
    List<JsonNode> seen(List<String> ids) {
        JsonNode records = post(fixture, "seen", String.join("\n", ids));
        if (!records.isArray() || records.size() != ids.size()) {
            throw new NoVerdictException(
                    "The fixture did not tell what it has seen of " + Text.count(ids.size(), "request") + ".");
        }
        return Json.elements(records).toList();
    }

    private static JsonNode post(Client fixture, String topic, String body) {
        try {
            return Json.parse(requireNonNull(fixture.sendInBulk(Request.post(ROUTES + topic)
                                    .accept("application/json")
                                    .body("text/plain;charset=UTF-8", body))
                            .response())
                    .text());
        } catch (NoAnswerException e) {
            throw new NoVerdictException("The fixture stopped telling of the routes: " + e.getMessage() + ".");
        }
    }

    /** The filter, interceptor or exception handler that has answered, or empty. */
    static String answerer(JsonNode seen) {
        return Shapes.words(seen.path("by")
                .asText(
                        seen.path("erred").asBoolean()
                                ? ""
                                : seen.path("resolvedBy").asText()));
    }
}
