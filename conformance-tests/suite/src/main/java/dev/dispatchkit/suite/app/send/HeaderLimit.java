package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Request;
import java.util.Optional;

/** Measures how large the head of a request may be, with requests that the inspector answers at once. */
public final class HeaderLimit {
    private static final int USUAL_KILOBYTES = 8;
    private static final int MOST_KILOBYTES = 128;

    /** Room for the request line and for the headers that every request has. */
    private static final int OVERHEAD_BYTES = 600;

    private final DryRuns.Connection connection;

    private HeaderLimit(DryRuns.Connection connection) {
        this.connection = connection;
    }

    /** The limit in whole kilobytes, up to 128. It is empty if even a small request does not get to the inspector. */
    public static Optional<Integer> measure(DryRuns.Connection connection) {
        HeaderLimit limit = new HeaderLimit(connection);
        int fits = 0;
        int tooLarge = MOST_KILOBYTES + 1;
        for (int size = USUAL_KILOBYTES;
                tooLarge - fits > 1;
                size = fits == size && size == USUAL_KILOBYTES ? size + 1 : (fits + tooLarge) / 2) {
            if (limit.accepts(size)) {
                fits = size;
            } else {
                tooLarge = size;
            }
        }
        return fits == 0 ? Optional.empty() : Optional.of(fits);
    }

    private boolean accepts(int kilobytes) {
        int given = connection.forProxy().lines().stream()
                .mapToInt(line -> line.name().length() + line.value().length())
                .sum();
        Request ping = Request.options("/")
                .with(connection.forProxy())
                .header(Protocol.DRY_RUN_HEADER, DryRunOptions.PING.toHeader())
                .header("X-Dispatchkit-Padding", "x".repeat(Math.max(1, kilobytes * 1024 - OVERHEAD_BYTES - given)));
        try {
            return requireNonNull(connection.transport().polite().send(ping).response())
                    .headers()
                    .has(Protocol.DRY_RUN_HEADER);
        } catch (NoAnswerException e) {
            // A container may close the connection before it has read the whole request.
            return false;
        }
    }
}
