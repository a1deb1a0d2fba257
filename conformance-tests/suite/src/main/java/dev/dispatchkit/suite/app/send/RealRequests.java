package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Sends requests whose handlers do run, and revalidates what a GET has given. */
public final class RealRequests {
    private final Client client;
    private final Optional<Door> door;

    /** The response is empty if none came. */
    public record Result(Value answer, Optional<Response> response) {}

    /**
     * @param client for the application's root, with the user's headers
     * @param door where there is one, it tells who has answered
     */
    public RealRequests(Client client, Optional<Door> door) {
        this.client = client.polite();
        this.door = door;
    }

    public BaseUrl base() {
        return client.base();
    }

    public Result send(Request request, byte[] body) {
        Optional<String> id = door.map(Door::newId);
        try {
            Exchange exchange = client.sendInBulk(
                    id.map(known -> request.header(Door.WATCH, "id=" + known)).orElse(request), body);
            Response response = requireNonNull(exchange.response());
            if (response.status() == 429) {
                return new Result(Value.Unsteady.LIMITED, Optional.of(response));
            }
            Answer shape = Shapes.whole(exchange)
                    .withBy(id.map(known -> Door.answerer(
                                    door.orElseThrow().seen(List.of(known)).get(0)))
                            .orElse(""));
            return new Result(revalidated(shape, request, response.headers(), this::statusOf), Optional.of(response));
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TLS) {
                throw new NoVerdictException("Cannot reach " + client.base() + " any more: " + e.getMessage() + ".");
            }
            return new Result(
                    new Value.Unknown(
                            e.kind() == NoAnswerException.Kind.TIMEOUT
                                    ? "no answer comes in time"
                                    : "its answer breaks off"),
                    Optional.empty());
        }
    }

    private int statusOf(Request request) {
        try {
            return requireNonNull(client.sendInBulk(door.map(known -> request.header(Door.WATCH, "id="))
                                    .orElse(request))
                            .response())
                    .status();
        } catch (NoAnswerException e) {
            return 0;
        }
    }

    /** The shape, with what each validator does when the request is sent again with it. Only a GET is. */
    public static Value revalidated(Answer shape, Request request, Headers got, ToIntFunction<Request> statusOf) {
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        marks.putAll(shape.marks());
        Request plain = request.with(new Headers(request.headers().lines().stream()
                .filter(line -> !line.name().matches("(?i)If-.*"))
                .toList()));
        for (Answer.Mark mark : request.method().equals("GET") && shape.status() == 200
                ? List.of(Answer.Mark.ETAG, Answer.Mark.LAST_MODIFIED)
                : List.<Answer.Mark>of()) {
            boolean tag = mark == Answer.Mark.ETAG;
            for (String value : got.all(tag ? "ETag" : "Last-Modified")) {
                int status = statusOf.applyAsInt(plain.header(tag ? "If-None-Match" : "If-Modified-Since", value));
                if (status == 429) {
                    return Value.Unsteady.LIMITED;
                }
                marks.put(mark, status == 304 ? Answer.REVALIDATES : Answer.IGNORED);
            }
        }
        return shape.with(marks);
    }
}
