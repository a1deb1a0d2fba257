package dev.dispatchkit.cli.proof;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.cli.apps.Libraries;
import dev.dispatchkit.cli.apps.Running;
import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.check.contract.Contract;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules for what the reference server lacks are seen to fail on stock Spring: as it comes, or with the settings that they are about. */
class SpringFaultsIT {

    private static final List<AutoCloseable> OPEN = new ArrayList<>();

    static Bench reference;
    static Bench stock;
    static Bench set;

    @BeforeAll
    static void start() throws Exception {
        Application server = ReferenceFixture.application().run("--server.port=0");
        OPEN.add(server);
        reference = new Bench("127.0.0.1:" + server.port());
        OPEN.add(reference);
        stock = spring(List.of());
        set = spring(Files.readAllLines(Path.of("../../fixtures/spring/stack/settings.txt")).stream()
                .filter(line -> line.matches("(problem-details|compression|caching|filters|details) .*"))
                .flatMap(line -> Stream.of(line.split(" ")).skip(1))
                .map("--"::concat)
                .toList());
    }

    private static Bench spring(List<String> settings) throws Exception {
        List<Path> jars = Libraries.of(
                        Libraries.NEWEST,
                        "web",
                        "validation",
                        "org.springframework:spring-tx",
                        "org.webjars:webjars-locator-lite",
                        "org.webjars:jquery:3.7.1")
                .jars();
        String classPath = Stream.concat(
                        Stream.of("common", "spring")
                                .map(name -> Cli.PAYLOAD.resolve("dispatchkit-fixture-" + name + ".jar")),
                        jars.stream())
                .map(Path::toString)
                .collect(joining(File.pathSeparator));
        Running server = new Running(
                List.of("-cp", classPath, "dev.dispatchkit.fixture.spring.FixtureApplication"), Map.of(), settings);
        OPEN.add(server);
        Bench bench = new Bench(server.url());
        OPEN.add(bench);
        return bench;
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable one : OPEN) {
            one.close();
        }
    }

    static Stream<Fault> faults() throws Exception {
        return Fault.all().stream().filter(fault -> !reference.has(fault));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRulePassesWithoutItsFaultAndFailsWithIt(Fault fault) throws Exception {
        (stock.has(fault) ? stock : set).prove(fault);
    }

    @Test
    void noFaultIsABlanket() throws Exception {
        stock.refuseBlankets();
    }

    @Test
    void someFixtureHasEachRouteOfTheContract() throws Exception {
        assertThat(Stream.of(reference.routes(), stock.routes(), set.routes()).flatMap(List::stream))
                .containsAll(Contract.routes());
    }
}
