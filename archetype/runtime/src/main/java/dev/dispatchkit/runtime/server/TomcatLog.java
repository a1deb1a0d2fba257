package dev.dispatchkit.runtime.server;

import java.util.List;
import java.util.Optional;
import org.apache.juli.logging.Log;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Internal. Sends the embedded Tomcat's log to SLF4J. What it tells at INFO is detail here, and goes to DEBUG. */
public final class TomcatLog implements Log {
    /** Set while a context starts. Tomcat logs why a filter or listener failed, and throws nothing. */
    static final ThreadLocal<List<Throwable>> FAILURES = new ThreadLocal<>();

    private final Logger log;

    /** The service loader needs this one; Tomcat then makes one for each name. */
    public TomcatLog() {
        this("org.apache.catalina");
    }

    public TomcatLog(String name) {
        log = LoggerFactory.getLogger(name);
    }

    @Override
    public boolean isTraceEnabled() {
        return log.isTraceEnabled();
    }

    @Override
    public void trace(Object message) {
        log.trace("{}", message);
    }

    @Override
    public void trace(Object message, Throwable cause) {
        log.trace("{}", message, cause);
    }

    @Override
    public boolean isDebugEnabled() {
        return log.isTraceEnabled();
    }

    @Override
    public void debug(Object message) {
        log.trace("{}", message);
    }

    @Override
    public void debug(Object message, Throwable cause) {
        log.trace("{}", message, cause);
    }

    @Override
    public boolean isInfoEnabled() {
        return log.isDebugEnabled();
    }

    @Override
    public void info(Object message) {
        log.debug("{}", message);
    }

    @Override
    public void info(Object message, Throwable cause) {
        log.debug("{}", message, cause);
    }

    @Override
    public boolean isWarnEnabled() {
        return log.isWarnEnabled();
    }

    @Override
    public void warn(Object message) {
        log.warn("{}", message);
    }

    @Override
    public void warn(Object message, Throwable cause) {
        log.warn("{}", message, cause);
    }

    @Override
    public boolean isErrorEnabled() {
        return log.isErrorEnabled();
    }

    @Override
    public void error(Object message) {
        log.error("{}", message);
    }

    @Override
    public void error(Object message, Throwable cause) {
        Optional.ofNullable(FAILURES.get()).ifPresent(failures -> failures.add(cause));
        log.error("{}", message, cause);
    }

    @Override
    public boolean isFatalEnabled() {
        return log.isErrorEnabled();
    }

    @Override
    public void fatal(Object message) {
        log.error("{}", message);
    }

    @Override
    public void fatal(Object message, Throwable cause) {
        log.error("{}", message, cause);
    }
}
