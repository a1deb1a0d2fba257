package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.collect.DrySurvey;
import dev.dispatchkit.suite.app.collect.Fetches;
import dev.dispatchkit.suite.app.collect.Identities;
import dev.dispatchkit.suite.app.collect.Inspector;
import dev.dispatchkit.suite.app.collect.Survey;
import dev.dispatchkit.suite.app.httpfile.Playback;
import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.send.Door;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Sent;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.result.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Asks an application's routes for their answers: by dry runs, by fetching, and by the user's requests, in that order. */
final class AnswersRun {

    private final Survey survey;
    private final LockScope scope;
    private final Secrets secrets;
    private final List<Identity> named;
    private final RealRequests real;
    private final Optional<DrySurvey> dryRuns;
    private final Optional<Fetches> fetches;

    AnswersRun(
            Session session,
            Site site,
            Plan plan,
            LockScope scope,
            Optional<Lock> lock,
            Inspector inspector,
            Survey survey)
            throws InterruptedException {
        this.survey = survey;
        this.scope = scope;
        Asking asking = plan.asking();
        boolean dry = asking.dryRuns()
                && (scope.has(Asking.DRY_RUNS)
                        || asking.rules().isPresent()
                        || !plan.asks().isEmpty());
        Optional<Door> door = dry ? inspector.door() : Optional.empty();
        if (dry && door.isEmpty()) {
            scope.withoutDryRuns();
        }
        BaseUrl root = inspector.root(door);
        named = session.logIn(asking.callers(), root);
        secrets = session.secrets(site);
        real = new RealRequests(door.isPresent() ? session.client(site.at(root)) : session.client(root), door);
        dryRuns = door.map(known -> new DrySurvey(
                survey,
                known,
                session.dryRuns(site.at(root), known),
                new Identities(
                        survey,
                        known,
                        named,
                        scope.callers(),
                        asking.roles(),
                        lock.map(one -> one.listed(Fact.ROLES)).orElse(List.of())),
                lock.filter(any -> scope.has(Asking.DRY_RUNS))
                        .map(Lock::entries)
                        .orElse(List.of())));
        fetches = Optional.of(new Fetches(
                        survey,
                        real,
                        named.stream()
                                .filter(one -> !scope.has(Asking.FETCH)
                                        || scope.callers().contains(one.caller().name()))
                                .toList(),
                        plan.scope()))
                .filter(any -> scope.has(Asking.FETCH)
                        || (asking.fetch() && asking.rules().isPresent()));
        fetches.filter(any -> !plan.probes())
                .ifPresent(all -> all.requireUse(asking.requests().isEmpty()));
    }

    Optional<DrySurvey> dryRuns() {
        return dryRuns;
    }

    /** One try, with every answer that was asked for. */
    List<RouteEntry> once(Predicate<Title> wanted) {
        List<RouteEntry> entries = dryRuns.map(dry -> dry.entries(wanted)).orElse(survey.entries());
        return fetches.map(all -> all.addTo(entries, wanted)).orElse(entries).stream()
                .map(secrets::scrub)
                .toList();
    }

    /** Those entries as the lock is to have them. Rules may have needed more. */
    List<RouteEntry> locked(List<RouteEntry> entries) {
        List<RouteEntry> all = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            RouteEntry entry = scope.has(Asking.DRY_RUNS)
                    ? entries.get(i)
                    : survey.entries().get(i);
            Value fetched = scope.has(Asking.FETCH) ? entries.get(i).fact(Fact.FETCHED) : Value.none();
            all.add(
                    i == 0
                            ? entry.and(scope.facts())
                            : fetched.equals(entry.fact(Fact.FETCHED))
                                    ? entry
                                    : entry.and(Map.of(Fact.FETCHED, fetched)));
        }
        return all;
    }

    /** They are sent once, since they may change data. */
    List<Sent> send(Playback playback) {
        return playback.send(real, named);
    }

    /** A misspelt credential would otherwise lock what anonymous gets. */
    List<String> notices(List<RouteEntry> entries) {
        List<CallerTable> closed = entries.stream()
                .filter(RouteEntry::isRoute)
                .map(RouteEntry::callers)
                .filter(table -> table.get(Caller.ANONYMOUS) instanceof Answer answer
                        && !answer.reaches()
                        && !answer.by().isEmpty())
                .toList();
        return named.stream()
                .map(Identity::caller)
                .filter(caller -> scope.callers().contains(caller.name())
                        && !closed.isEmpty()
                        && closed.stream()
                                .noneMatch(table -> table.get(caller) instanceof Answer answer && answer.reaches()))
                .map(caller -> "The caller " + caller
                        + " gets no further than anonymous on any route. Are its credentials right?")
                .toList();
    }
}
