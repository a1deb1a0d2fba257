package dev.dispatchkit.suite.core.client;

import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.HttpDates;
import dev.dispatchkit.suite.core.http.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** When the next request of a run may go: no faster than the user allows, and not while the server has asked for a pause. */
public final class Pace {

    /** A request that is turned away so often, or for so long, is given up. */
    static final int MAX_TRIES = 5;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final long gapNanos;
    private long next = System.nanoTime();
    private long pausedUntil = next;

    /** With no limit for 0. */
    public Pace(double perSecond) {
        gapNanos = perSecond == 0 ? 0 : (long) (1e9 / perSecond);
    }

    void awaitTurn() {
        for (long wait = take(); wait > 0 && !Thread.currentThread().isInterrupted(); wait = take()) {
            LockSupport.parkNanos(wait);
        }
    }

    /** Zero if the turn is taken, and else how long to wait before asking again. */
    private synchronized long take() {
        long now = System.nanoTime();
        long wait = Math.max(next - now, pausedUntil - now);
        if (wait <= 0) {
            next = now + gapNanos;
        }
        return wait;
    }

    /** Holds all requests back if this answer asks for that within the bound, and says whether it did. */
    synchronized boolean pausesFor(Response answer) {
        Optional<Duration> asked = answer.headers().value("Retry-After").flatMap(value -> delay(value, answer));
        if (answer.status() != 429 && (answer.status() != 503 || asked.isEmpty())) {
            return false;
        }
        Duration pause = asked.orElse(Duration.ofSeconds(1));
        if (pause.compareTo(LONGEST_PAUSE) > 0) {
            return false;
        }
        pausedUntil += Math.max(0, System.nanoTime() + (pause.isNegative() ? 0 : pause.toNanos()) - pausedUntil);
        return true;
    }

    /** The pause that an answer with 429 asks for: a second at least. */
    public static Duration asked(Headers headers) {
        return headers.value("Retry-After")
                .flatMap(value -> delay(value, new Response(429, headers, new byte[0], false)))
                .filter(pause -> pause.toSeconds() > 1)
                .orElse(Duration.ofSeconds(1));
    }

    /** A date counts by the server's own clock. */
    private static Optional<Duration> delay(String value, Response answer) {
        if (value.matches("\\d+")) {
            return Optional.of(Duration.ofSeconds(value.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(value)));
        }
        return HttpDates.parse(value)
                .map(until -> Duration.between(HttpDates.of(answer, "Date").orElseGet(Instant::now), until));
    }
}
