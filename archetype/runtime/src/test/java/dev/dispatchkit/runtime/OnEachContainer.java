package dev.dispatchkit.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.application.Application;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that share one server on each container, and after each of which the log has no error. */
@ParameterizedClass
@ValueSource(strings = {"tomcat", "jetty", "undertow"})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class OnEachContainer {
    @Parameter
    protected String container;

    protected Served served;

    protected abstract Application.Builder configure(Application.Builder application) throws Exception;

    @BeforeParameterizedClassInvocation(injectArguments = true)
    protected void start(String name) throws Exception {
        Logged.clear();
        served = new Served(configure(Served.on(name)).run());
    }

    @AfterEach
    protected void nothingWentWrong() {
        List<String> errors = Logged.lines("ERROR");
        Logged.clear();
        assertThat(errors).isEmpty();
    }

    /** The stop waits for every request, so that an error that comes late is seen too. */
    @AfterParameterizedClassInvocation(injectArguments = false)
    protected void stop() {
        served.close();
        nothingWentWrong();
    }

    /** For an error that is meant. */
    protected static void awaitError(String text) throws InterruptedException {
        for (int i = 0;
                i < 500
                        && Logged.lines("ERROR").isEmpty()
                        && Logged.lines("WARN").isEmpty();
                i++) {
            Thread.sleep(10);
        }
        assertThat(Logged.lines("")).anyMatch(line -> line.contains(text));
        Thread.sleep(50);
        Logged.clear();
    }
}
