#set ($spring = $framework == "spring-boot")
package ${package};

#if ($spring)
import dev.dispatchkit.fixture.spring.ConformanceFixture;
#else
import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
#end
import dev.dispatchkit.suite.Conformance;
import java.nio.file.Path;
import java.util.stream.Stream;
#if (!$spring)
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
#end
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
#if ($spring)
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;
#end

/** The release gate: this application on a free port, with the fixture added. */
#if ($spring)
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@Import(ConformanceFixture.class)
#end
class ConformanceTest {
#if ($spring)
    @LocalServerPort
    int port;
#else
    static Application application;

    @BeforeAll
    static void start() {
        application = ReferenceFixture.addTo(new App().configure()).run("--server.port=0", "--server.address=127.0.0.1");
    }

    @AfterAll
    static void stop() {
        if (application != null) {
            application.close();
        }
    }
#end

    @TestFactory
    Stream<DynamicTest> dispatch() {
        return gate(Conformance.check(url()), "check");
    }

    @TestFactory
    Stream<DynamicTest> ownRoutes() {
        return gate(Conformance.probe(url(), "/notes/welcome"), "probe");
    }

    private String url() {
        return "http://127.0.0.1:" + #if ($spring)port#{else}application.port()#end;
    }

    private static Stream<DynamicTest> gate(Conformance run, String name) {
        return run.baseline(Path.of("baseline.txt"))
                .reportDir(Path.of("target", "dispatchkit", name))
                .tests();
    }
}
