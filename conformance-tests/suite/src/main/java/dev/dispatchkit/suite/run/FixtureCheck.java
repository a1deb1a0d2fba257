package dev.dispatchkit.suite.run;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.launch.ServerProcess;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.cause.Causes;
import dev.dispatchkit.suite.check.contract.Contract;
import dev.dispatchkit.suite.check.contract.Gaps;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Diagnoses;
import dev.dispatchkit.suite.check.runner.Fixture;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.check.runner.Shutdown;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.RepeatCommand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The suite, against a server that has the fixture. */
public final class FixtureCheck {

    private final Settings settings;
    private final Session session;
    private final Progress progress;

    /**
     * Validates the options and reads the files that they name. No request is sent yet.
     *
     * @throws dev.dispatchkit.suite.core.io.NoVerdictException if an option is wrong, or names a file that cannot be read
     */
    public static FixtureCheck prepare(Options options, Progress progress) {
        Settings settings = new Settings(options);
        return new FixtureCheck(settings, Session.open(settings), progress);
    }

    FixtureCheck(Settings settings, Session session, Progress progress) {
        this.settings = settings;
        this.session = session;
        this.progress = progress;
    }

    /** Against the URL of the options. With {@code --start}, it starts that server, and stops it with all its children. */
    public Run run() throws InterruptedException {
        List<Case> cases = select();
        BaseUrl base = BaseUrl.parse(settings.options.text(Option.URL).orElseThrow());
        Optional<String> start = settings.options.text(Option.START);
        if (start.isEmpty()) {
            return run(ServerUnderTest.at(base, ""), cases);
        }
        try (ServerProcess server = ServerProcess.start(start.get(), base)) {
            return run(ServerUnderTest.of(base, server), cases);
        }
    }

    /** Against the bundled server, whose address means nothing to a later run. */
    public Run againstEmbedded(String url) throws InterruptedException {
        return run(ServerUnderTest.at(BaseUrl.parse(url), ""), select());
    }

    private List<Case> select() {
        return select(CatalogScope.ofCheck(settings).cases());
    }

    /** These are the last cases of a run, since some of them stop the server. */
    List<Case> select(List<Case> offered) {
        List<Case> cases = session.select(offered, Case::id);
        session.requireSelection();
        return cases;
    }

    private Run run(ServerUnderTest site, List<Case> cases) throws InterruptedException {
        // The command that repeats a case names the server as the curl command beside it does, by its URL alone.
        List<String> arguments = RepeatCommand.ofCase(settings.options.without(Option.START));
        return session.finish(site.base().toString(), arguments, judge(site, cases, false));
    }

    /** @param ofApplication whether the run is for someone's release, and not for a framework */
    PartialResult judge(ServerUnderTest given, List<Case> cases, boolean ofApplication) throws InterruptedException {
        ServerUnderTest site = given.forCheck();
        Client own = ofApplication ? session.client(site).inBulk() : session.client(site);
        Secrets secrets = session.secrets(site);
        Optional<ServerProcess> server = site.server();
        progress.begin(() -> "Waiting for the fixture");
        Fixture fixture = session.await(site, own.polite(), Fixture.ABOUT, Fixture::from);
        Client client = given.token().isEmpty() ? own : cheapest(own);
        Profile profile = fixture.resolve(settings.profile);
        Runner runner = Runner.onFixture(client, profile, settings.jobs);

        Applicability applicability = new Applicability(fixture, profile, server.isPresent());
        List<Applicability.Item> items = cases.stream().map(applicability::of).toList();
        Map<String, CaseResult> results = new HashMap<>();
        items.stream()
                .filter(item -> !item.runs())
                .forEach(item ->
                        results.put(item.asked().id(), CaseResult.unjudged(item.asked(), item.reason(), List.of())));
        List<Case> asked = items.stream()
                .filter(Applicability.Item::runs)
                .map(Applicability.Item::asked)
                .toList();
        List<Case> atShutdown = asked.stream()
                .filter(one -> one.timing() != Case.Timing.ANY_TIME)
                .toList();

        wake(asked, client);
        List<CaseResult> judged = judgeNow(items, applicability, runner);
        progress.begin(() -> "Finishing the cases");
        Gaps gaps = new Gaps(
                asked,
                Contract.routes().stream()
                        .filter(route -> fixture.features().containsAll(route.needs())
                                && (route.isCore() || !settings.has(Option.CORE)))
                        .toList(),
                Catalog::stated);
        if (runner.givenUp().isEmpty()) {
            gaps.find(judged, client);
        }
        // A failure may be a login's doing, a known bug of the stack, or a defect with a cause.
        Map<String, String> versions = fixture.setup().versions();
        List<CaseResult> unexcused = KnownBugs.excuse(Diagnoses.withoutLoginFailures(judged), versions);
        unexcused.forEach(result -> results.put(result.id(), result));
        Causes causes = new Causes(versions.containsKey("spring"));
        if (fixture.echoes()) {
            causes.listen(unexcused, client);
        }
        if (gaps.unfinished().contains(Feature.EMBEDDED_SERVER)) {
            // With no route to hold a request on, there is no shutdown to watch.
            atShutdown.forEach(one ->
                    results.put(one.id(), CaseResult.unjudged(one, Reason.Kind.MISTAKE.with(Gaps.MISSING), List.of())));
        } else if (runner.givenUp().isPresent()) {
            for (Case one : atShutdown) {
                results.put(one.id(), runner.run(one));
            }
        } else if (!atShutdown.isEmpty()) {
            Case holder = Catalog.cases().stream()
                    .filter(one -> one.timing() == Case.Timing.ACROSS_SHUTDOWN)
                    .findFirst()
                    .orElseThrow();
            new Shutdown(client, profile)
                    .run(atShutdown, holder, server.orElseThrow()::askToStop)
                    .forEach(result -> results.put(result.id(), result));
        }

        List<CaseResult> all =
                cases.stream().map(one -> requireNonNull(results.get(one.id()))).toList();
        List<CaseResult> ordered = causes.assign(all).stream().map(gaps::mark).toList();
        return new PartialResult(
                secrets.scrub(fixture.implementation()),
                profile.name(),
                ordered.stream().map(secrets::scrub).toList(),
                List.of(),
                Diagnoses.of(ordered),
                ofApplication
                        ? List.of()
                        : forPorter(
                                cases,
                                ordered,
                                gaps,
                                applicability,
                                versions.containsKey("spring") ? Optional.empty() : Optional.of(profile)),
                RouteMap.NONE,
                fixture.setup());
    }

    /** What to port next, and which options may suit the port better. The profile is absent for a server on Spring itself. */
    private List<String> forPorter(
            List<Case> cases,
            List<CaseResult> results,
            Gaps gaps,
            Applicability applicability,
            Optional<Profile> profile) {
        boolean core = settings.has(Option.CORE);
        return Stream.of(
                        core
                                ? Optional.<String>empty()
                                : PortHints.ofCore(
                                        cases, results, !gaps.unfinished().isEmpty()),
                        profile.flatMap(judged -> PortHints.ofProfile(results, judged)),
                        settings.only.isEmpty()
                                ? applicability.next(gaps.unfinished(), core)
                                : Optional.<String>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    /** A password is hashed anew for each request, slowly by design. The fixture's own pass makes it needless, unless a proxy wants it. */
    private static Client cheapest(Client client) {
        return client.withoutPassword()
                .filter(other -> statusOf(other, Fixture.ABOUT) == 200)
                .orElse(client);
    }

    /** A servlet that starts with its first request may take longer for that, on a busy machine, than a case is given. */
    private static void wake(List<Case> asked, Client client) {
        for (String root : List.of(Feature.EXTRAS, Feature.EXTRAS + "strategies/", "/conformance/annex/")) {
            if (asked.stream()
                            .anyMatch(
                                    one -> one.steps().get(0).request().target().startsWith(root))
                    && statusOf(client.withExtraTime(client.timeout()), Request.get(root)) == 0) {
                return;
            }
        }
    }

    /** 0 if no answer came, which the cases will show. */
    private static int statusOf(Client client, Request request) {
        try {
            return requireNonNull(client.sendInBulk(request).response()).status();
        } catch (NoAnswerException e) {
            return 0;
        }
    }

    /** The cases that leave the server running. */
    private List<CaseResult> judgeNow(List<Applicability.Item> items, Applicability applicability, Runner runner)
            throws InterruptedException {
        List<Applicability.Item> now = items.stream()
                .filter(item -> item.runs() && item.asked().timing() == Case.Timing.ANY_TIME)
                .sorted(Comparator.comparing(
                        item -> !Remarks.waitsForTimeOut(item.asked().id())))
                .toList();
        List<CaseResult> raw =
                runner.run(now.stream().map(Applicability.Item::asked).toList(), progress.counter(now.size()));
        Controls controls = new Controls(applicability, runner, raw);
        List<CaseResult> judged = new ArrayList<>();
        for (int i = 0; i < now.size(); i++) {
            CaseResult result = controls.check(now.get(i).asked(), raw.get(i));
            judged.add(
                    result.reason().equals(Reason.NONE) ? result.with(now.get(i).reason()) : result);
        }
        return judged;
    }
}
