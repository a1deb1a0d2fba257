package dev.dispatchkit.suite.probe;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.HttpDates;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What requests show of one resource. Each is sent when a rule first needs it, and only once. */
final class Resource {

    static final String TAG_SYNTAX = "(W/)?\"[^\" ]*\"";
    static final String CHANGES = "the resource changes from one request to the next";

    private static final Response UNANSWERED = new Response(0, Headers.NONE, new byte[0], false);

    final Target target;
    final Response plain;

    /** Gives an answer that it has had again. */
    final Client remembering;

    private final Exchange first;
    private final Client fresh;
    private final Set<Request> unanswered = new HashSet<>();
    private @Nullable Steadiness steadiness;

    /** How much of an answer comes again the same. Each includes those before it. */
    enum Steadiness {
        NOTHING,
        STATUS,
        VALIDATORS,
        BODY
    }

    Resource(Client client, Target target) throws NoAnswerException {
        this.target = target;
        fresh = client;
        remembering = client.remembering();
        first = remembering.sendInBulk(target.request());
        plain = requireNonNull(first.response());
    }

    /** The plain exchange, with no more of its answer than the status, the redirect and the type. */
    Exchange summary() {
        return first.answered(new Response(
                plain.status(),
                new Headers(plain.headers().lines().stream()
                        .filter(line -> line.name().matches("(?i)Location|Content-Type"))
                        .toList()),
                new byte[0],
                plain.length() > 0));
    }

    /** Why an answer says nothing of the resource behind it; empty for a 200. */
    static String obstacle(Response answer) {
        int status = answer.status();
        if (status == 401 || status == 403 || status == 407) {
            return "it asks for a login (status " + status + ")";
        }
        return status == 200
                ? ""
                : status / 100 == 3 && status != 304 ? "it redirects (status " + status + ")" : "it answers " + status;
    }

    /** Whether a value that is not the user's has been turned down. */
    boolean refusesGuess() {
        return !target.guessed().isEmpty() && List.of(400, 404, 410, 422).contains(plain.status());
    }

    String obstacle() {
        return obstacle(plain)
                + (refusesGuess()
                        ? " for a made-up value of " + Text.clip(String.join(", ", target.guessed()), 100)
                        : "");
    }

    boolean keeps(Steadiness wanted) {
        if (steadiness == null) {
            steadiness = observe();
        }
        return steadiness.compareTo(wanted) >= 0;
    }

    /** Whether all that was steady of it still is as it was. */
    boolean isUnchanged() {
        return plain.isEndless() || (keeps(Steadiness.STATUS) && observe().compareTo(requireNonNull(steadiness)) >= 0);
    }

    /** Asks twice more, since replicas may take turns. */
    private Steadiness observe() {
        return Collections.min(List.of(likeness(ask(fresh, target.request())), likeness(ask(fresh, target.request()))));
    }

    private Steadiness likeness(Response again) {
        if (again.status() != plain.status()) {
            return Steadiness.NOTHING;
        }
        if (!Stream.of("ETag", "Last-Modified")
                .allMatch(
                        name -> again.headers().all(name).equals(plain.headers().all(name)))) {
            return Steadiness.STATUS;
        }
        return again.hasSameBodyAs(plain) ? Steadiness.BODY : Steadiness.VALIDATORS;
    }

    String tag() {
        return plain.headers().value("ETag").orElse("");
    }

    Optional<Instant> modified() {
        return HttpDates.of(plain, "Last-Modified");
    }

    /** The answer to a GET with this header; with status 0 if none came. */
    Response with(String header, String value) {
        return ask(remembering, target.request().header(header, value));
    }

    Response to(String method) {
        return ask(
                remembering,
                new Request(method, target.request().target(), target.request().headers(), ""));
    }

    /** The answer in this content coding, if the resource has one. */
    Optional<Response> in(String coding) {
        return Optional.of(with("Accept-Encoding", coding))
                .filter(answer -> answer.status() == 200
                        && answer.headers().members("Content-Encoding").stream().anyMatch(coding::equalsIgnoreCase));
    }

    boolean revalidates(String coding) {
        return ask(
                                remembering,
                                target.request()
                                        .header("Accept-Encoding", coding)
                                        .header(
                                                "If-None-Match",
                                                in(coding)
                                                        .orElseThrow()
                                                        .headers()
                                                        .value("ETag")
                                                        .orElseThrow()))
                        .status()
                == 304;
    }

    /** A header line that gets a 304. */
    Optional<Headers.Line> revalidation() {
        return Stream.of(
                        new Headers.Line("If-None-Match", "ETag"),
                        new Headers.Line("If-Modified-Since", "Last-Modified"))
                .filter(pair -> plain.headers()
                        .value(pair.value())
                        .filter(value -> with(pair.name(), value).status() == 304)
                        .isPresent())
                .map(pair -> new Headers.Line(pair.name(), Request.received(pair.value())))
                .findFirst();
    }

    /** A safe method that gets 405. Firewalls drop a TRACE as a matter of course. */
    Optional<String> refusedMethod() {
        return Stream.of("GET", "OPTIONS", "TRACE")
                .filter(method -> to(method).status() == 405)
                .findFirst();
    }

    private Response ask(Client client, Request request) {
        try {
            return unanswered.contains(request)
                    ? UNANSWERED
                    : requireNonNull(client.sendInBulk(request).response());
        } catch (NoAnswerException e) {
            unanswered.add(request);
            return UNANSWERED;
        }
    }
}
