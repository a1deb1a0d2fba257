package com.example;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.Conformance;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The release gate: this application on a free port, with the fixture added. */
class ConformanceTest {
    static Application application;

    @BeforeAll
    static void start() {
        application =
                ReferenceFixture.addTo(new App().configure()).run("--server.port=0", "--server.address=127.0.0.1");
    }

    @AfterAll
    static void stop() {
        if (application != null) {
            application.close();
        }
    }

    @TestFactory
    Stream<DynamicTest> dispatch() {
        return gate(Conformance.check(url()), "check");
    }

    @TestFactory
    Stream<DynamicTest> ownRoutes() {
        return gate(Conformance.probe(url(), "/notes/welcome"), "probe");
    }

    private String url() {
        return "http://127.0.0.1:" + application.port();
    }

    private static Stream<DynamicTest> gate(Conformance run, String name) {
        return run.baseline(Path.of("baseline.txt"))
                .reportDir(Path.of("target", "dispatchkit", name))
                .tests();
    }
}
