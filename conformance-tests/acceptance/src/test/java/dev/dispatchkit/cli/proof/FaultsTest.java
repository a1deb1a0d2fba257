package dev.dispatchkit.cli.proof;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.probe.ProbeRules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every rule is seen to fail, for its own reason; and no rule minds what HTTP leaves open. */
@Tag("server")
class FaultsTest {
    static Application server;
    static Bench bench;
    static Relay relay;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        server = ReferenceFixture.application().add(ProbedSite.in(folder)).run("--server.port=0");
        bench = new Bench("127.0.0.1:" + server.port());
        relay = bench.relay;
    }

    @AfterEach
    void reset() {
        relay.fault = Fault.NONE;
        relay.rewrite = UnaryOperator.identity();
        relay.chunked = false;
    }

    @AfterAll
    static void stop() throws IOException {
        bench.close();
        server.close();
    }

    @Test
    void everyRuleHasAFault() throws IOException {
        assertThat(Fault.all().stream().map(Fault::rule).collect(toSet()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Catalog.cases().stream(), ProbeRules.templates().stream())
                                .map(one -> one.rule().id())
                                .collect(toSet()));
    }

    /** The others are in {@link SpringFaultsIT}. */
    static Stream<Fault> faults() throws IOException {
        return Fault.all().stream().filter(bench::has);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRulePassesWithoutItsFaultAndFailsWithIt(Fault fault) throws Exception {
        bench.prove(fault);
    }

    @Test
    void noFaultIsABlanket() throws Exception {
        bench.refuseBlankets();
    }

    @Test
    void noRuleTakesTheRightContentWithAWrongStatus() throws Exception {
        relay.fault = Fault.harmless("< \\A200 => 500");
        List<CaseResult> results = Bench.run(relay.url(true), written());

        assertThat(results.stream()
                        .filter(result -> result.outcome() == Outcome.PASSED
                                && result.exchanges().stream()
                                        .map(Exchange::response)
                                        .anyMatch(answer -> answer.status() == 500
                                                && answer.headers().has("X-Handler")))
                        .map(CaseResult::id))
                .isEmpty();
    }

    static Stream<Arguments> harmlessRewrites() {
        UnaryOperator<Message> lowerCase = answer -> withLines(
                answer,
                answer.headers().lines().stream()
                        .map(line -> new Headers.Line(line.name().toLowerCase(Locale.ROOT), line.value())));
        UnaryOperator<Message> reordered = answer -> withLines(
                answer,
                answer.headers().lines().stream()
                        .sorted(Comparator.comparing(Headers.Line::name).reversed()));
        UnaryOperator<Message> added = answer -> new Message(
                answer.first(), answer.headers().with("Via", "1.1 edge").with("Vary", "Cookie"), answer.body());
        UnaryOperator<Message> errorPage =
                answer -> answer.headers().value("Content-Type").orElse("").contains("problem+json")
                        ? new Message(
                                answer.first(),
                                answer.without("Content-Type").headers().with("Content-Type", "text/html"),
                                answer.body().isEmpty() ? "" : "<h1>Sorry</h1>")
                        : answer;
        return Stream.of(
                Arguments.of("header case and order, on closed connections", lowerCase.andThen(reordered), false),
                Arguments.of("added headers and another error page, in chunks", added.andThen(errorPage), true));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("harmlessRewrites")
    void aHarmlessRewriteChangesNoOutcome(String name, Function<Message, Message> rewrite, boolean chunked)
            throws Exception {
        relay.rewrite = rewrite::apply;
        relay.chunked = chunked;
        Set<String> raw =
                Fault.all().stream().filter(Fault::isRaw).map(Fault::rule).collect(toSet());

        List<CaseResult> results = new ArrayList<>(Bench.run(relay.url(true), bench.anyTime()));
        results.addAll(Bench.run(
                relay.url(false),
                written().stream().filter(one -> !raw.contains(one.rule().id())).toList()));
        results.addAll(Bench.probe(relay.url(true), "probe"));

        assertThat(results.stream()
                        .filter(result -> !Bench.isFine(result))
                        .map(result -> result.id() + ": " + result.message()))
                .isEmpty();
    }

    private static Message withLines(Message answer, Stream<Headers.Line> lines) {
        return new Message(answer.first(), new Headers(lines.toList()), answer.body());
    }

    private static List<Case> written() {
        return bench.anyTime().stream()
                .filter(one -> one.origin() == Case.Origin.WRITTEN)
                .toList();
    }
}
