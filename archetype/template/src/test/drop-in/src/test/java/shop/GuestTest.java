package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.fixture.spring.ConformanceFixture;
import dev.dispatchkit.suite.Conformance;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "spring.security.user.password=secret")
@Import({ConformanceFixture.class, LetFixtureThrough.class})
class GuestTest {
    @Test
    void theDependencyBringsNoLibrary() {
        assertThat(new String[] {"com.samskivert.mustache.Mustache", "groovy.lang.Closure", "io.restassured.RestAssured"
                })
                .noneMatch(name -> ClassUtils.isPresent(name, null));
    }

    @Test
    void theFixtureIsInNeitherTheDocumentNorTheMetrics(@LocalServerPort int port, @Autowired MeterRegistry meters) {
        String url = "http://127.0.0.1:" + port + "/shop";
        assertThat(RestClient.create()
                        .get()
                        .uri(url + "/v3/api-docs")
                        .headers(headers -> headers.setBasicAuth("user", "secret"))
                        .retrieve()
                        .body(String.class))
                .contains("/orders")
                .doesNotContain("conformance");
        assertThat(Conformance.check(url)
                        .only("interceptors", "exceptions", "not-found")
                        .tests())
                .isNotEmpty();
        assertThat(meters.find("http.server.requests").timers())
                .extracting(timer -> timer.getId().getTag("uri"))
                .containsOnly("/v3/api-docs");
    }
}
