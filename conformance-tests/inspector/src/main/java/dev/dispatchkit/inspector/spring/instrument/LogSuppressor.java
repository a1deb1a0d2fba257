package dev.dispatchkit.inspector.spring.instrument;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import dev.dispatchkit.inspector.core.servlet.SuiteTraffic;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * Drops Logback's events while a dry run or a request for the fixture is served. The suite provokes hundreds of errors,
 * and each would be logged with its stack trace. Set the system property {@code dispatchkit.log} to keep them.
 */
final class LogSuppressor extends TurboFilter {
    private LogSuppressor() {}

    /** Installs the filter, and returns an action that removes it. */
    static Runnable install() {
        if (System.getProperty("dispatchkit.log") != null
                || !(LoggerFactory.getILoggerFactory() instanceof LoggerContext logs)) {
            return () -> {};
        }
        LogSuppressor filter = new LogSuppressor();
        logs.addTurboFilter(filter);
        return () -> logs.getTurboFilterList().remove(filter);
    }

    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, String format, Object[] parameters, Throwable thrown) {
        // An OutOfMemoryError must always be logged.
        return SuiteTraffic.isOnThisThread() && !isOutOfMemory(thrown) ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    private static boolean isOutOfMemory(@Nullable Throwable thrown) {
        return thrown != null
                && Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                        .limit(20)
                        .anyMatch(OutOfMemoryError.class::isInstance);
    }
}
