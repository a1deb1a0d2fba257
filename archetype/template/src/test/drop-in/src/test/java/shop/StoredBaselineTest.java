package shop;

import dev.dispatchkit.fixture.spring.ConformanceFixture;
import dev.dispatchkit.suite.Conformance;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;

/** As the first release had it, with a baseline for the firewall. The run takes longer than the time-out for each test. */
@Timeout(2)
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@Import({ConformanceFixture.class, LetFixtureThrough.class})
class StoredBaselineTest {
    @TestFactory
    Stream<DynamicTest> conformance(@LocalServerPort int port) {
        return Conformance.check("http://127.0.0.1:" + port + "/shop")
                .baseline(Path.of("baseline.txt"))
                .reportDir(Path.of("target/stored"))
                .tests();
    }
}
