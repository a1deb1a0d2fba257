package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.Served;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("server")
class ProbesTest {
    private static final String ON = "--management.endpoint.health.probes.enabled=true";

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty", "undertow"})
    void readinessIsOffFromTheMomentThatShutdownBegins(String container) throws Exception {
        Served served = new Served(Served.on(container).runForTest(ON, "--server.shutdown.delay-seconds=2"));
        assertThat(served.get("/actuator/health/readiness").body()).isEqualTo("{\"status\":\"UP\"}");
        Thread closing = new Thread(served::close);
        closing.start();
        while (closing.getState() != Thread.State.TIMED_WAITING && closing.isAlive()) {
            Thread.sleep(1);
        }
        HttpResponse<String> readiness = served.get("/actuator/health/readiness");
        assertThat(readiness.statusCode() + readiness.body()).isEqualTo("503{\"status\":\"OUT_OF_SERVICE\"}");
        assertThat(served.get("/actuator/health/liveness").statusCode()).isEqualTo(200);
        closing.interrupt();
        closing.join();
    }

    @Test
    void thereAreNoneUnlessAskedFor() {
        try (Served served = Served.with()) {
            assertThat(served.get("/actuator/health/liveness").statusCode()).isEqualTo(404);
        }
    }
}
