package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.collect.Ask;
import dev.dispatchkit.suite.app.collect.Inspector;
import dev.dispatchkit.suite.app.collect.RequestJudge;
import dev.dispatchkit.suite.app.collect.RuleJudge;
import dev.dispatchkit.suite.app.collect.Survey;
import dev.dispatchkit.suite.app.collect.Visits;
import dev.dispatchkit.suite.app.httpfile.Playback;
import dev.dispatchkit.suite.app.lock.Comparison;
import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.lock.Tries;
import dev.dispatchkit.suite.app.lock.Upgrade;
import dev.dispatchkit.suite.app.rules.Breaches;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Sent;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.core.result.Setup;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The application's own routes: the lock, the team's rules, and the findings. */
final class RoutesRun {
    private final Session session;
    private final Plan plan;
    private final String accept;
    private final Optional<Lock> locked;
    private final LockScope scope;
    private final List<RouteRule> rules;
    private final Optional<Playback> playback;
    private boolean fixture = true;

    /** Reads the user's files first, so that a mistake in one costs no start. The URL is that of a server which is running already. */
    RoutesRun(Session session, Plan plan, Optional<BaseUrl> url) {
        this.session = session;
        this.plan = plan;
        accept = plan.lockCommand();
        locked = plan.lock().map(file -> LockFile.read(file, accept));
        locked.ifPresent(lock -> session.lockedBy(lock.release(), plan.lock().orElseThrow()));
        plan.lockToWrite().ifPresent(LockFile::requireReplaceable);
        scope = new LockScope(plan, locked);
        rules = plan.asking().rules().map(RouteRule::read).orElse(List.of());
        playback = plan.asking()
                .requests()
                .map(file -> new Playback(
                        file, plan.scope().values(), plan.asking().callers().names(), url));
    }

    /** The first release has locked a servlet of Jakarta REST as any other, and its locks are compared on what they hold. */
    boolean looksIntoRest() {
        return locked.filter(lock -> lock.release().equals(Release.FIRST)).isEmpty();
    }

    /** Once it has judged: whether the application also serves the fixture's routes. */
    boolean foundFixture() {
        return fixture;
    }

    /** Whether the paths of this option go into the entries. */
    boolean locks(String option) {
        return scope.has(option) || locked.isEmpty();
    }

    private Set<Title> differing(List<RouteEntry> entries) {
        return locked.map(lock -> new Comparison(lock.entries(), entries).withOtherAnswers())
                .orElse(Set.of());
    }

    /** For a server that has no fixture. Rules are judged on all the targets, and the lock has only some. */
    Part judgeFromOutside(Site site, List<Target> all, List<Target> inLock) throws InterruptedException {
        List<Identity> named = session.logIn(plan.asking().callers(), site.base());
        Secrets secrets = session.secrets(site);
        Visits visits = new Visits(
                new RealRequests(session.client(site.base().at("")), Optional.empty()),
                site.base().path(),
                named);
        RouteEntry application = new RouteEntry(Title.APPLICATION, Value.none(), scope.facts());
        List<RouteEntry> entries = new ArrayList<>(Tries.steady(
                wanted -> Stream.concat(
                                Stream.of(application),
                                visits.entries(inLock, scope.callers(), wanted).stream()
                                        .map(secrets::scrub))
                        .toList(),
                plan.lockToWrite().isPresent(),
                this::differing));
        List<Sent> sent = new ArrayList<>(rules.isEmpty() ? List.of() : visits.send(all));
        List<Sent> played = playback.filter(any -> scope.has(Asking.REQUESTS) || !rules.isEmpty())
                .map(file -> file.send(new RealRequests(session.client(site.base()), Optional.empty()), named))
                .orElse(List.of());
        sent.addAll(played);
        Sent.entries(scope.has(Asking.REQUESTS) ? played : List.of()).stream()
                .map(secrets::scrub)
                .forEach(entries::add);
        List<CaseResult> cases = new ArrayList<>(new RequestJudge(sent, named).cases(rules));
        if (locked.isEmpty() && !plan.checks()) {
            // A list of answers, or the lock that is written of them, has nothing to differ from.
            cases.addAll(new Comparison(entries, entries).cases());
        }
        return finish(secrets, "", Setup.UNKNOWN, entries, cases, List.of());
    }

    Part judge(Site site, Headers usersHeaders, Consumer<String> out) throws InterruptedException {
        Client client = Inspector.patient(session.client(site));
        Inspector inspector = session.await(site, client, Inspector.LISTING, answer -> Inspector.from(client, answer));
        Survey survey = new Survey(inspector);
        AnswersRun answers = new AnswersRun(session, site, plan, scope, locked, inspector, survey);
        Secrets secrets = session.secrets(site);
        plan.asks()
                .forEach(asked ->
                        out.accept(secrets.scrub(Ask.about(inspector, asked, usersHeaders, answers.dryRuns()))));

        fixture = inspector.servesFixture();
        List<RouteEntry> asked = Tries.steady(
                answers::once, plan.lockToWrite().isPresent(), entries -> differing(answers.locked(entries)));
        List<Sent> sent = playback.filter(any -> scope.has(Asking.REQUESTS) || !rules.isEmpty())
                .map(answers::send)
                .orElse(List.of());
        List<RouteEntry> entries = new ArrayList<>(answers.locked(asked));
        Sent.entries(scope.has(Asking.REQUESTS) ? sent : List.of()).stream()
                .map(secrets::scrub)
                .forEach(entries::add);

        List<CaseResult> cases = new ArrayList<>();
        for (RouteRule rule : rules) {
            cases.addAll(answers.dryRuns()
                    .map(dry -> new RuleJudge(dry, asked, sent).cases(rule))
                    .orElseGet(() -> new Breaches(rule).orElse(List.of(), "cannot be judged without dry runs")));
        }
        cases.addAll(survey.findings());
        return finish(secrets, inspector.implementation(), inspector.setup(), entries, cases, answers.notices(entries));
    }

    private Part finish(
            Secrets secrets,
            String implementation,
            Setup setup,
            List<RouteEntry> entries,
            List<CaseResult> findings,
            List<String> notices) {
        plan.lockToWrite().ifPresent(file -> LockFile.write(file, entries, setup.versions()));
        Optional<Upgrade> upgrade = locked.map(lock -> new Upgrade(lock, setup, entries));
        Optional<Comparison> comparison = upgrade.map(lock -> new Comparison(lock.entries(), entries));
        List<CaseResult> all = Stream.concat(
                        comparison.stream().flatMap(found -> found.cases().stream()), findings.stream())
                .map(result -> result.outcome() == Outcome.PASSED ? result : secrets.scrub(result))
                .toList();
        List<RouteMap.Row> rows = comparison
                .map(Comparison::rows)
                .orElseGet(() -> Comparison.inOrder(entries).stream()
                        .map(RouteMap.Row::unchanged)
                        .toList());
        long limited = entries.stream()
                .filter(entry -> entry.facts().containsValue(Value.Unsteady.LIMITED))
                .count();
        return new Part(
                secrets.scrub(implementation),
                "",
                session.select(all, CaseResult::id),
                all.stream().map(CaseResult::id).toList(),
                List.of(),
                Stream.of(
                                upgrade.map(Upgrade::notices).orElse(List.of()),
                                scope.notices(),
                                notices,
                                limited == 0
                                        ? List.<String>of()
                                        : List.of("A rate limit has left answers of " + Text.count(limited, "route")
                                                + " unknown. Lift it in the test profile, or give --rate."))
                        .flatMap(List::stream)
                        .toList(),
                new RouteMap(rows, accept),
                setup);
    }
}
