package dev.dispatchkit.cli.proof;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.contract.Contract;
import dev.dispatchkit.suite.check.contract.FixtureRoute;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Fixture;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.check.runner.Shutdown;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.probe.discovery.Targets;
import dev.dispatchkit.suite.run.ProbeRun;
import dev.dispatchkit.suite.run.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** A server that is right, behind a relay that can make it wrong. */
final class Bench implements AutoCloseable {

    static final Profile PROFILE = Profile.named("spring-7").orElseThrow();

    final Relay relay;

    /** Those that the server claims. */
    final List<Case> cases;

    private final String url;
    private final Set<Feature> claimed;

    Bench(String url) throws Exception {
        this.url = url;
        relay = new Relay(url);
        claimed = Fixture.from(Relay.client(url).send(Fixture.ABOUT)).features();
        cases = Catalog.under(PROFILE).stream()
                .filter(one -> claimed.containsAll(one.needs()))
                .toList();
    }

    boolean has(Fault fault) {
        return fault.rule().startsWith("probe/") || !casesOf(fault).isEmpty();
    }

    /** Some case of the fault's rule passes without it, and breaks with it in the stated way. */
    void prove(Fault fault) throws InterruptedException {
        relay.fault = Fault.NONE;
        List<CaseResult> sound = run(fault);
        assertThat(sound.stream()
                        .filter(result -> !isFine(result) && !result.note().startsWith("tolerated"))
                        .map(result -> result.id() + ": " + result.message()))
                .as("without the fault")
                .isEmpty();
        Set<String> passed = sound.stream()
                .filter(result -> result.outcome() == Outcome.PASSED)
                .map(CaseResult::id)
                .collect(toSet());

        relay.fault = fault;
        assertThat(run(fault).stream()
                        .filter(result -> passed.contains(result.id())
                                && result.outcome()
                                        == (result.rule().level() == Level.MUST ? Outcome.FAILED : Outcome.WARNED))
                        .flatMap(result -> result.mismatches().stream())
                        .map(Mismatch::actual)
                        .distinct())
                .as(fault.toString())
                .anyMatch(actual -> actual.startsWith(fault.actual()));
    }

    /** A fault such as "always 500" would fail any rule, and prove none. */
    void refuseBlankets() throws Exception {
        List<CaseResult> sample = run(
                url,
                List.copyOf(anyTime().stream()
                        .collect(toMap(one -> one.rule().id(), one -> one, (first, later) -> first))
                        .values()));
        for (Fault fault : Fault.all()) {
            assertThat(sample.stream().filter(fault::touches).count())
                    .as("rules that %s touches", fault)
                    .isLessThan(sample.size() / 6);
        }
        assertThat(sample).allMatch(Fault.harmless("= 500")::touches);
    }

    /** The routes of the contract that it claims, each of which must answer. */
    List<FixtureRoute> routes() throws NoAnswerException {
        List<FixtureRoute> routes = Contract.routes().stream()
                .filter(route -> claimed.containsAll(route.needs()))
                .toList();
        for (FixtureRoute route : routes) {
            assertThat(route.isMissedBy(Relay.client(url).send(route.sample()).response()))
                    .as("%s is missing", route)
                    .isFalse();
        }
        return routes;
    }

    List<Case> anyTime() {
        return cases.stream()
                .filter(one -> one.timing() == Case.Timing.ANY_TIME)
                .toList();
    }

    static boolean isFine(CaseResult result) {
        return result.outcome() == Outcome.PASSED || result.outcome() == Outcome.SKIPPED;
    }

    private List<Case> casesOf(Fault fault) {
        return cases.stream()
                .filter(one -> one.rule().id().equals(fault.rule()))
                .toList();
    }

    private List<CaseResult> run(Fault fault) throws InterruptedException {
        String relayed = relay.url(fault.isRaw());
        if (fault.rule().startsWith("probe/")) {
            return probe(relayed, fault.rule());
        }
        // WireMock would fix some spellings of a request.
        List<Case> own = casesOf(fault).stream()
                .filter(one -> fault.isRaw() || one.origin() != Case.Origin.VARIANT)
                .toList();
        if (own.get(0).timing() == Case.Timing.ANY_TIME) {
            return run(relayed, own);
        }
        try {
            Case holder = Catalog.cases().stream()
                    .filter(one -> one.timing() == Case.Timing.ACROSS_SHUTDOWN)
                    .findFirst()
                    .orElseThrow();
            return new Shutdown(Relay.client(relayed), PROFILE).run(own, holder, () -> relay.stopping = true);
        } finally {
            relay.stopping = false;
        }
    }

    static List<CaseResult> run(String url, List<Case> cases) throws InterruptedException {
        return Runner.onFixture(Relay.client(url), PROFILE, 4).run(cases, () -> {});
    }

    static List<CaseResult> probe(String url, String only) throws InterruptedException {
        Options options = Options.of(CommandName.PROBE).with(Option.ONLY, only);
        return ProbeRun.prepare(options, Progress.SILENT)
                .against(Targets.below(url, ProbedSite.PATHS))
                .cases();
    }

    @Override
    public void close() throws IOException {
        relay.close();
    }
}
