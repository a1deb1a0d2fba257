package dev.dispatchkit.inspector.spring.join;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import dev.dispatchkit.inspector.core.servlet.Quiet;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * Drops what Logback is given while a dry run or a request for the fixture is served. The suite provokes hundreds of errors, each
 * of which would be logged with its stack. The system property {@code dispatchkit.log} keeps them.
 */
final class QuietLog extends TurboFilter {
    private QuietLog() {}

    /** Gives what takes it out again. */
    static Runnable install() {
        if (System.getProperty("dispatchkit.log") != null
                || !(LoggerFactory.getILoggerFactory() instanceof LoggerContext logs)) {
            return () -> {};
        }
        QuietLog filter = new QuietLog();
        logs.addTurboFilter(filter);
        return () -> logs.getTurboFilterList().remove(filter);
    }

    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, String format, Object[] parameters, Throwable thrown) {
        // An application that runs out of memory must be able to say so.
        boolean dire = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(OutOfMemoryError.class::isInstance);
        return Quiet.isWanted() && !dire ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
