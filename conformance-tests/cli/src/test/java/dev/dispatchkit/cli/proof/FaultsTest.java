package dev.dispatchkit.cli.proof;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.catalog.Catalog;
import dev.dispatchkit.suite.discovery.Targets;
import dev.dispatchkit.suite.gate.ProbeRun;
import dev.dispatchkit.suite.gate.Progress;
import dev.dispatchkit.suite.gate.Settings;
import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.probe.ProbeRules;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Level;
import dev.dispatchkit.suite.rule.Mismatch;
import dev.dispatchkit.suite.rule.Profile;
import dev.dispatchkit.suite.runner.Runner;
import dev.dispatchkit.suite.runner.Shutdown;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every rule is seen to fail, for its own reason; and no rule minds what HTTP leaves open. */
class FaultsTest {
    private static final Profile PROFILE = Profile.named("spring-7").orElseThrow();
    private static final List<Case> ANY_TIME = Catalog.under(PROFILE).stream()
            .filter(one -> one.timing() == Case.Timing.ANY_TIME)
            .toList();

    static Application server;
    static Relay relay;

    @BeforeAll
    static void start() throws IOException {
        server = ReferenceFixture.application().run("--server.port=0");
        relay = new Relay(server.port());
    }

    @AfterEach
    void reset() {
        relay.fault = Fault.NONE;
        relay.rewrite = UnaryOperator.identity();
        relay.chunked = false;
    }

    @AfterAll
    static void stop() throws IOException {
        relay.close();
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

    @ParameterizedTest
    @MethodSource("dev.dispatchkit.cli.proof.Fault#all")
    void aRulePassesWithoutItsFaultAndFailsWithIt(Fault fault) throws Exception {
        assertThat(run(fault).stream()
                        .filter(result -> result.outcome() != Outcome.PASSED && result.outcome() != Outcome.SKIPPED)
                        .map(result -> result.id() + ": " + result.message()))
                .as("without the fault")
                .isEmpty();

        relay.fault = fault;
        List<CaseResult> broken = run(fault).stream()
                .filter(result ->
                        result.outcome() == (result.rule().level() == Level.MUST ? Outcome.FAILED : Outcome.WARNED))
                .toList();

        assertThat(broken.stream()
                        .flatMap(result -> result.mismatches().stream())
                        .map(Mismatch::actual)
                        .distinct())
                .as(fault.toString())
                .anyMatch(actual -> actual.startsWith(fault.actual()));
    }

    /** A fault such as "always 500" would fail any rule, and prove none. */
    @Test
    void noFaultIsABlanket() throws Exception {
        Map<String, CaseResult> sample = new HashMap<>();
        List<Case> firsts = List.copyOf(ANY_TIME.stream()
                .collect(toMap(one -> one.rule().id(), one -> one, (first, later) -> first))
                .values());
        run("127.0.0.1:" + server.port(), firsts)
                .forEach(result -> sample.put(result.rule().id(), result));
        for (Fault fault : Fault.all()) {
            assertThat(sample.values().stream()
                            .filter(result -> touches(fault, result))
                            .count())
                    .as("rules that %s touches", fault)
                    .isLessThan(sample.size() / 6);
        }
        assertThat(sample.values()).allMatch(result -> touches(Fault.harmless("= 500"), result));
    }

    @Test
    void noRuleTakesTheRightContentWithAWrongStatus() throws Exception {
        relay.fault = Fault.harmless("< \\A200 => 500");
        List<CaseResult> results = run(
                relay.url(true),
                ANY_TIME.stream().filter(one -> !one.id().contains("/table-")).toList());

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

        List<CaseResult> results = new ArrayList<>(run(relay.url(true), ANY_TIME));
        results.addAll(run(
                relay.url(false),
                ANY_TIME.stream()
                        .filter(one ->
                                !raw.contains(one.rule().id()) && !one.id().contains("/table-"))
                        .toList()));
        results.addAll(probe(relay.url(true), "probe"));

        assertThat(results.stream()
                        .filter(result -> result.outcome() != Outcome.PASSED && result.outcome() != Outcome.SKIPPED)
                        .map(result -> result.id() + ": " + result.message()))
                .isEmpty();
    }

    private static Message withLines(Message answer, Stream<Headers.Line> lines) {
        return new Message(answer.first(), new Headers(lines.toList()), answer.body());
    }

    private static boolean touches(Fault fault, CaseResult result) {
        String request = "";
        for (Exchange exchange : result.exchanges()) {
            Message answer = Message.of(exchange.response());
            if (exchange.url().contains("/traces/")) {
                if (!fault.trace(request, answer.events()).equals(answer.events())) {
                    return true;
                }
                continue;
            }
            request = new Message(
                            exchange.method() + " " + exchange.url().replaceFirst("^http://[^/]*", ""),
                            exchange.headers(),
                            exchange.body())
                    .toString();
            if (!fault.request(request).equals(request)
                    || !fault.answer(request, answer.toString()).equals(answer.toString())) {
                return true;
            }
        }
        return false;
    }

    private static List<CaseResult> run(Fault fault) throws InterruptedException {
        String url = relay.url(fault.isRaw());
        if (fault.rule().startsWith("probe/")) {
            return probe(url, fault.rule());
        }
        List<Case> cases = Catalog.under(PROFILE).stream()
                .filter(one -> one.rule().id().equals(fault.rule()))
                .toList();
        if (cases.get(0).timing() == Case.Timing.ANY_TIME) {
            return run(url, cases);
        }
        try {
            Case holder = Catalog.cases().stream()
                    .filter(one -> one.timing() == Case.Timing.ACROSS_SHUTDOWN)
                    .findFirst()
                    .orElseThrow();
            return new Shutdown(Relay.client(url), PROFILE).run(cases, holder, () -> relay.stopping = true);
        } finally {
            relay.stopping = false;
        }
    }

    private static List<CaseResult> run(String url, List<Case> cases) throws InterruptedException {
        return Runner.onFixture(Relay.client(url), PROFILE, 4).run(cases, () -> {});
    }

    private static List<CaseResult> probe(String url, String only) throws InterruptedException {
        Settings settings = new Settings();
        settings.only(only);
        return new ProbeRun(settings, Progress.SILENT)
                .against(Targets.of(List.of(url + "/conformance/conditional/entity/both")))
                .cases();
    }
}
