package dev.dispatchkit.runtime.server;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Internal. What the built-in containers do alike, each by its own means.
 *
 * @param timeout for an idle connection, and for each read and write
 * @param forwarded whether a proxy's {@code X-Forwarded-} headers count
 * @param threads how many requests are worked on at once, unless each has a virtual thread
 */
public record Options(
        Duration timeout,
        @Nullable Identity identity,
        @Nullable Compression compression,
        boolean forwarded,
        boolean accessLog,
        int threads,
        @Nullable Executor virtualThreads) {
    public static final Options DEFAULT = new Options(Duration.ofSeconds(30), null, null, false, false, 200, null);

    /** A thread with no work ends after this long. */
    static final int THREAD_IDLE_MILLIS = 20_000;

    private static final Logger ACCESS = LoggerFactory.getLogger("dev.dispatchkit.access");

    /** Which answers are sent with gzip. */
    public record Compression(List<String> types, int minBytes) {}

    /** The server's key with its certificates, alone in a store. */
    public record Identity(KeyStore store) {
        /** The store is in memory only, so its password guards nothing. */
        public static final String PASSWORD = "in-memory";

        SSLContext context() throws GeneralSecurityException {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, PASSWORD.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        }
    }

    /** Takes a line in the Common Log Format. */
    static void logAccess(String line) {
        ACCESS.info("{}", line.replaceAll("[^ -~]", "?"));
    }
}
