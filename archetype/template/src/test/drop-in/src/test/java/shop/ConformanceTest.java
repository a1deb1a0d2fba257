package shop;

import dev.dispatchkit.fixture.spring.ConformanceFixture;
import dev.dispatchkit.suite.Conformance;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@Import({ConformanceFixture.class, LetFixtureThrough.class})
class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> conformance(@LocalServerPort int port) {
        return Conformance.check("http://127.0.0.1:" + port + "/shop")
                .reportDir(Path.of("target/conformance"))
                .tests();
    }
}
