package dev.dispatchkit.suite.check.runner;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Trait;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Setup;
import dev.dispatchkit.suite.core.text.Text;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a server's fixture says of itself. */
public record Fixture(
        String implementation, String profile, Set<Trait> traits, Set<Feature> features, Setup setup, boolean echoes) {
    public static final Request ABOUT = Request.get("/conformance/about").accept("application/json");
    static final String TRACES = "/conformance/traces/";

    private static final int CONTRACT = 1;

    /** Throws {@link NoVerdictException}, with the likely cause, if the answer is not a fixture's. */
    public static Fixture from(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        JsonNode about = Json.parse(response.text());
        if (response.status() != 200 || !about.path("contract").isNumber()) {
            throw new NoVerdictException(whyNot(exchange.url(), response));
        }
        if (!about.path("contract").asText().equals(String.valueOf(CONTRACT))) {
            throw new NoVerdictException("The fixture at " + exchange.url() + " has contract version "
                    + about.path("contract") + ", and this suite speaks version " + CONTRACT
                    + ". Take both from the same dispatchkit release.");
        }
        if (!about.path("features").isArray()) {
            throw new NoVerdictException("The fixture at " + exchange.url() + " has no list of features.");
        }
        return new Fixture(
                Text.clip(about.path("implementation").asText("unnamed"), 200),
                about.path("profile").asText(),
                named(about.path("traits"), Trait.values(), "trait"),
                Feature.withParts(named(about.path("features"), Feature.values(), "feature")),
                Setup.from(about),
                about.path("echo").asBoolean());
    }

    /** The announced profile, or the user's. The announced traits go with the announced profile only. */
    public Profile resolve(Optional<Profile> override) {
        if (override.isPresent() && !override.get().name().equals(profile)) {
            return override.get();
        }
        return Profile.named(profile)
                .orElseThrow(() -> new NoVerdictException("The fixture announces the unknown profile '"
                        + Text.clip(profile, 60) + "'. Choose one with --profile: " + Profile.names() + "."))
                .with(traits);
    }

    /** The first of these that it does not claim: by the name of the whole, unless it claims some of that. */
    public Optional<Feature> lacking(Set<Feature> needs) {
        return needs.stream()
                .filter(need -> !features.contains(need))
                .findFirst()
                .map(need -> features.stream().anyMatch(other -> other.whole() == need.whole()) ? need : need.whole());
    }

    /** An unknown name is refused: a misspelt feature would otherwise skip its rules in silence. */
    private static <T> Set<T> named(JsonNode names, T[] known, String kind) {
        return Json.elements(names)
                .map(name -> Stream.of(known)
                        .filter(one -> one.toString().equals(name.asText()))
                        .findFirst()
                        .orElseThrow(() -> new NoVerdictException("The fixture announces the unknown " + kind + " "
                                + Text.clip(name.toString(), 60) + ". Fix its spelling, or use a newer suite.")))
                .collect(toSet());
    }

    private static String whyNot(String url, Response response) {
        int status = response.status();
        String answered = "GET " + url + " answered " + status;
        Optional<String> taker = response.headers()
                .value(CaseRunner.TAKEN_BY)
                .or(() -> response.headers().value("X-Conformance-Stopped-By"));
        if (taker.isPresent()) {
            return Text.clip(taker.get(), 200) + " answers in the fixture's place: " + answered
                    + ". Pass what it asks for with --header, or let /conformance/** through.";
        }
        if (status == 401 || status == 403 || status == 407) {
            return "A login blocks the fixture: " + answered
                    + ". Pass credentials with --header, or let /conformance/** through.";
        }
        if (status / 100 == 3) {
            return "A redirect, perhaps to a login, blocks the fixture: " + answered + " to "
                    + Text.clip(
                            response.headers()
                                    .value("Location")
                                    .orElse("nowhere")
                                    .replaceFirst("[?;].*", ""),
                            200)
                    + ". Give the final URL, pass credentials with --header, or let /conformance/** through.";
        }
        if (status >= 502 && status <= 504) {
            return "The server is not ready, or a proxy cannot reach it: " + answered + ". Use --wait to give it time.";
        }
        if (status == 500) {
            return "No fixture found: " + answered + ". A filter or an interceptor may fail on this request, and the "
                    + "application's log may say why. If you deploy the fixture yourself, also check the URL.";
        }
        if (status == 200 && response.length() == 0) {
            return answered + " with no body. A filter that buffers the response may never copy it out, as with a "
                    + "ContentCachingResponseWrapper and no copyBodyToResponse(). With --app, the run names that filter.";
        }
        return "No fixture found: " + answered
                + (status == 200 ? " with something other than the fixture's description, perhaps a login page" : "")
                + ". Deploy the fixture, and include any context path or servlet path in the URL.";
    }
}
