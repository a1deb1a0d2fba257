package dev.dispatchkit.suite.run;

import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.collect.CollectOptions;
import dev.dispatchkit.suite.app.collect.OutsideCollector;
import dev.dispatchkit.suite.app.collect.RouteLookup;
import dev.dispatchkit.suite.app.collect.Sample;
import dev.dispatchkit.suite.app.collect.SnapshotCollector;
import dev.dispatchkit.suite.app.compare.ChangeCases;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.app.httpfile.Playback;
import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Sight;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.core.result.Setup;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The part of a run that is about the application's own routes: it collects a snapshot, and judges that. */
final class RoutesRun {
    private final Session session;
    private final Plan plan;
    private final Optional<Lock> lock;
    private final LockCoverage coverage;
    private final List<RouteRule> rules;
    private final Optional<Playback> httpFile;

    /** @param servesFixture whether the application also serves the routes of the conformance suite */
    record Result(PartialResult found, Snapshot snapshot, boolean servesFixture) {}

    private RoutesRun(
            Session session,
            Plan plan,
            Optional<Lock> lock,
            LockCoverage coverage,
            List<RouteRule> rules,
            Optional<Playback> httpFile) {
        this.session = session;
        this.plan = plan;
        this.lock = lock;
        this.coverage = coverage;
        this.rules = rules;
        this.httpFile = httpFile;
    }

    /** The team's own files. They are read first, so that a mistake in one of them does not cost a start. */
    record Inputs(List<RouteRule> rules, Optional<Playback> httpFile) {
        /** The URL is the server's, if it is running already. */
        static Inputs read(Plan plan, Optional<BaseUrl> url) {
            plan.lockToWrite().ifPresent(LockFile::requireReplaceable);
            RequestOptions requests = plan.requests();
            return new Inputs(
                    requests.rules().map(RouteRule::read).orElse(List.of()),
                    requests.httpFile()
                            .map(file -> Playback.read(
                                    file,
                                    plan.scope().values(),
                                    requests.callers().names(),
                                    url.isEmpty() && requests.dryRuns(),
                                    url)));
        }
    }

    /** Reads the lock. */
    static RoutesRun prepare(Session session, Plan plan, Inputs inputs) {
        Optional<Lock> lock = plan.lock().map(file -> LockFile.read(file, plan.lockCommand()));
        lock.ifPresent(known -> session.lockedBy(known.release(), plan.lock().orElseThrow()));
        return new RoutesRun(session, plan, lock, LockCoverage.of(plan, lock), inputs.rules(), inputs.httpFile());
    }

    /** Uses the time in which the application starts to load the code that will judge it. */
    void rehearse() {
        if (plan.judgesRoutes()) {
            Rehearsal.run(lock, plan.options().has(Option.REPORT_DIR));
        }
    }

    /** Release 0.1.0 recorded a servlet of Jakarta REST like any other, and its locks are compared on what they hold. */
    boolean looksIntoRest() {
        return lock.filter(known -> known.release().equals(Release.FIRST)).isEmpty();
    }

    private Edition edition() {
        return lock.map(Lock::edition).orElse(Edition.WHOLE);
    }

    /** Whether the answers from this source go into the snapshot. */
    boolean records(Coverage.Source source) {
        return coverage.coverage().has(source);
    }

    /** For a server that has no fixture. The team's rules are judged on all the paths, and the lock may have only some. */
    Result judgeFromOutside(ServerUnderTest server, List<Target> all, List<Target> recorded)
            throws InterruptedException {
        CollectOptions options = collectOptions(server, server.base(), coverage);
        Snapshot snapshot = new OutsideCollector(
                        options,
                        new RealRequests(
                                Transport.of(session.client(server.base().at(""))), Optional.empty()),
                        new RealRequests(Transport.of(session.client(server.base())), Optional.empty()))
                .collect(recorded, all);
        // A run must have some case to give a verdict, so the answers that are only listed each count as one.
        List<CaseResult> listed = lock.isEmpty() && !plan.judgesProbe()
                ? ChangeCases.of(Comparison.of(snapshot, snapshot)).cases()
                : List.of();
        return new Result(finish(server, judge(snapshot, listed), coverage, "", Setup.UNKNOWN), snapshot, false);
    }

    Result judge(ServerUnderTest server, Headers usersHeaders, Progress progress, Consumer<String> out)
            throws InterruptedException {
        progress.begin(() -> "Listing the routes");
        Client client = InspectorClient.patient(session.client(server));
        InspectorClient inspector = session.await(
                server,
                client,
                InspectorClient.LISTING.header(Edition.HEADER, edition().toHeader()),
                answer -> InspectorClient.from(
                        Transport.of(client).asking(edition()),
                        answer,
                        UUID.randomUUID().toString()));
        progress.begin(() -> "Looking up the routes: " + Text.count(inspector.samplesLookedUp(), "sample") + " so far");
        RouteLookup lookup = RouteLookup.run(inspector, edition());

        boolean wantsDryRuns = plan.requests().dryRuns()
                && (records(Coverage.Source.DRY_RUNS)
                        || !rules.isEmpty()
                        || !plan.asks().isEmpty());
        Optional<DryRunSetup> stubs = wantsDryRuns ? inspector.installStubs() : Optional.empty();
        LockCoverage actual = stubs.map(setup -> setup.binds() ? coverage : coverage.withoutBinding())
                .orElseGet(coverage::withoutDryRuns);
        SnapshotCollector collector = collector(server, inspector, lookup, stubs, actual);
        for (Sample asked : plan.asks()) {
            progress.clear();
            out.accept(session.secrets(server).scrub(collector.explain(asked, usersHeaders)));
        }
        String implementation = Text.visible(Text.clip(
                inspector.listing().implementation().replaceAll("\\s+", " ").strip(), 200));
        progress.begin(() -> "Trying the routes: " + Text.count(inspector.requestsTraced(), "request") + " so far");
        Snapshot snapshot = collector.collect();
        progress.begin(() -> "Judging the routes");
        RouteVerdict verdict = judge(snapshot, collector.findings())
                .withNotices(
                        collector.aftereffects().map(SightNotices::ofSkipped).orElse(List.of()));
        return new Result(
                finish(server, verdict, actual, implementation, inspector.setup()),
                snapshot,
                inspector.listing().fixture());
    }

    private SnapshotCollector collector(
            ServerUnderTest server,
            InspectorClient inspector,
            RouteLookup lookup,
            Optional<DryRunSetup> stubs,
            LockCoverage actual)
            throws InterruptedException {
        if (!plan.requests().roles().isEmpty()
                && stubs.isPresent()
                && !stubs.get().users()) {
            throw new NoVerdictException("--role needs Spring Security or a login by the container, which this"
                    + " application does not have. Give its callers with --as or --login.");
        }
        BaseUrl root = inspector.contextRoot(stubs);
        // Only a request that the inspector is to watch needs the token.
        RealRequests real = stubs.isPresent()
                ? new RealRequests(
                        Transport.of(session.client(server.at(root))).asking(edition()), Optional.of(inspector))
                : new RealRequests(Transport.of(session.client(root)), Optional.empty());
        boolean fetches = records(Coverage.Source.FETCH) || (plan.requests().fetch() && !rules.isEmpty());
        SnapshotCollector collector = new SnapshotCollector(
                inspector,
                lookup,
                collectOptions(server, root, actual),
                real,
                stubs.map(setup ->
                        new SnapshotCollector.DryRunAccess(setup, session.forDryRuns(server.at(root), edition()))),
                fetches ? Optional.of(plan.scope()) : Optional.empty());
        if (!plan.probes()) {
            collector.requireFetchOptionsUsed();
        }
        return collector;
    }

    private CollectOptions collectOptions(ServerUnderTest server, BaseUrl root, LockCoverage actual) {
        return new CollectOptions(
                actual.coverage(),
                lock.map(Lock::snapshot),
                plan.lockToWrite().isPresent(),
                edition(),
                session.logIn(plan.requests().callers(), root, edition()),
                session.usersHeaders(),
                rules,
                httpFile,
                // A caller may log in again at any time, so the secrets are looked up for each text.
                text -> text.isEmpty() ? text : session.secrets(server).scrub(text));
    }

    /** A run that has judged nothing writes no lock, and has no verdict unless a change is red all the same. */
    private RouteVerdict judge(Snapshot snapshot, List<CaseResult> further) {
        RouteVerdict verdict = RouteVerdict.of(
                        snapshot,
                        lock,
                        rules,
                        plan.lockCommand(),
                        plan.options().has(Option.EXACT))
                .and(further);
        Sight sight = Sight.of(snapshot.blocks());
        boolean red = verdict.cases().stream().anyMatch(result -> result.outcome() == Outcome.FAILED);
        if (sight.hasJudgedNothing() && (plan.lockToWrite().isPresent() || !red)) {
            throw new NoVerdictException("Judged 0 of " + Text.count(sight.total(), "route")
                    + (plan.lockToWrite().isPresent() ? ", so no lock was written. " : ". ")
                    + String.join(" ", SightNotices.ofUnjudged(sight)));
        }
        return verdict;
    }

    /** Writes the lock if that is asked for, and excuses the defects that the lock has. */
    Run conclude(Snapshot snapshot, Run run) {
        if (plan.lockToWrite().isEmpty()) {
            return lock.map(known -> new KnownDefects(known.defects()).excuse(run, isWhole()))
                    .orElseGet(() -> mentioningUnusedLock(run));
        }
        Path file = plan.lockToWrite().get();
        // The command routes sees only some of the defects, so it keeps those that the lock has.
        KnownDefects defects = plan.adopts() ? KnownDefects.of(run) : new KnownDefects(LockFile.defectsIn(file));
        LockFile.write(file, snapshot, defects.byDescription());
        return defects.excuse(run, false);
    }

    private boolean isWhole() {
        return plan.checks()
                && !plan.options().has(Option.ONLY)
                && !plan.options().has(Option.SHARD)
                && !plan.options().has(Option.AGAINST);
    }

    private Run mentioningUnusedLock(Run run) {
        if (!plan.checks() || !Files.exists(Path.of(ConfigFile.DEFAULT_LOCK))) {
            return run;
        }
        List<String> notices = new ArrayList<>(run.notices());
        notices.add(
                0, "This folder has a lock, which the run did not use. Give --lock " + ConfigFile.DEFAULT_LOCK + ".");
        return run.withNotices(notices);
    }

    private PartialResult finish(
            ServerUnderTest server, RouteVerdict verdict, LockCoverage actual, String implementation, Setup setup) {
        Secrets secrets = session.secrets(server);
        List<CaseResult> cases = verdict.cases().stream()
                .map(result -> result.outcome() == Outcome.PASSED ? result : secrets.scrub(result))
                .toList();
        return new PartialResult(
                secrets.scrub(implementation),
                "",
                session.select(cases, CaseResult::id),
                cases.stream().map(CaseResult::id).toList(),
                List.of(),
                Stream.of(
                                verdict.notices(),
                                actual.notices(),
                                httpFile.map(Playback::notices).orElse(List.of()))
                        .flatMap(List::stream)
                        .toList(),
                verdict.routes(),
                setup);
    }
}
