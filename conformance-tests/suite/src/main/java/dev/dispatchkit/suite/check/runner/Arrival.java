package dev.dispatchkit.suite.check.runner;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.time.Duration;
import java.util.function.Function;

/** Waits for a server to come up. */
public final class Arrival {
    private static final long PAUSE_MILLIS = 100;

    private Arrival() {}

    /**
     * Asks until the reader takes an answer or the wait is over. A starting server may refuse, or answer anything.
     *
     * @param reader throws {@link NoVerdictException} for an answer that is not the awaited one
     * @param stillWorthWaiting throws if the server has died
     */
    public static <T> T of(
            Client client, Request request, Function<Exchange, T> reader, Duration wait, Runnable stillWorthWaiting)
            throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        while (true) {
            String problem;
            try {
                return reader.apply(client.sendInBulk(request));
            } catch (NoAnswerException e) {
                problem = "Cannot reach " + client.base() + ": " + e.getMessage() + ". " + advice(e, wait);
            } catch (NoVerdictException e) {
                problem = requireNonNull(e.getMessage());
            }
            stillWorthWaiting.run();
            if (System.nanoTime() - deadline >= 0) {
                throw new NoVerdictException(problem + (wait.isZero() ? "" : " Waited " + wait.toSeconds() + " s."));
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private static String advice(NoAnswerException e, Duration wait) {
        return switch (e.kind()) {
            case TLS -> "For a private CA, pass its certificate with --cacert; for a plain server, use http://.";
            case UNREACHABLE ->
                wait.isZero() ? "Start the server first, or use --wait." : "Is that the server's address?";
            case TIMEOUT -> "A slow server needs a longer --timeout.";
            case DROPPED, TOO_LARGE, UNREADABLE -> "Is that an HTTP port, and is the scheme right?";
        };
    }
}
