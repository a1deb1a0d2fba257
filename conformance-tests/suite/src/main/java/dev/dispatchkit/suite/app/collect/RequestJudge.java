package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.rules.Breaches;
import dev.dispatchkit.suite.app.rules.Demand;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Sent;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges the team's rules on real answers alone, for a server that has no fixture. */
public final class RequestJudge {
    private static final Pattern LOGIN = Pattern.compile("(?i).*(log-?in|sign-?in|auth|sso).*");

    private final List<Sent> sent;
    private final List<Caller> callers;

    public RequestJudge(List<Sent> sent, List<Identity> named) {
        this.sent = sent;
        callers = Stream.concat(Stream.of(Caller.ANONYMOUS), named.stream().map(Identity::caller))
                .toList();
    }

    public List<CaseResult> cases(List<RouteRule> rules) {
        return rules.stream()
                .flatMap(rule -> cases(rule, new Breaches(rule)).stream())
                .toList();
    }

    private List<CaseResult> cases(RouteRule rule, Breaches breaches) {
        List<Sent> covered = sent.stream()
                .filter(one -> rule.covers(one.method(), one.path()))
                .toList();
        if (covered.isEmpty()) {
            return breaches.orElse(List.of(), "matches no request that was sent");
        }
        Demand demand = rule.demand();
        if (demand instanceof Demand.Refuses || demand instanceof Demand.Admits) {
            Caller who = caller(
                    demand instanceof Demand.Refuses refuses ? refuses.caller() : ((Demand.Admits) demand).caller(),
                    rule);
            return breaches.orElse(
                    judged(
                            covered.stream().filter(one -> one.sender().equals(who)),
                            one -> admission(one, demand instanceof Demand.Admits, breaches),
                            breaches),
                    "cannot be judged: none of its requests is sent as " + who);
        }
        if (demand instanceof Demand.ErrorsAre errors) {
            return breaches.orElse(
                    judged(
                            withStatus(covered, status -> status >= 400),
                            one -> breaches.ofError("it", one.answer(), errors.type()),
                            breaches),
                    "cannot be judged: none of its requests gets an error");
        }
        if (demand instanceof Demand.Revalidates) {
            return breaches.orElse(
                    judged(
                            withStatus(covered, status -> status == 200)
                                    .filter(one -> one.method().equals("GET")),
                            one -> breaches.ofValidators("it", one.answer()),
                            breaches),
                    "cannot be judged: no GET of it gives 200");
        }
        return breaches.orElse(List.of(), "cannot be judged without the fixture, since no answer shows a filter");
    }

    private static Stream<Sent> withStatus(List<Sent> all, IntPredicate wanted) {
        return all.stream().filter(one -> one.answer() instanceof Answer answer && wanted.test(answer.status()));
    }

    /** One case for all the requests that read alike. */
    private static List<CaseResult> judged(
            Stream<Sent> requests, Function<Sent, Optional<String>> judge, Breaches breaches) {
        Map<String, Optional<String>> verdicts = new LinkedHashMap<>();
        requests.forEach(one -> verdicts.merge(one.title(), judge.apply(one), (first, later) -> first.or(() -> later)));
        return verdicts.entrySet().stream()
                .map(one -> breaches.result(one.getKey(), one.getValue()))
                .toList();
    }

    /** A redirect is a refusal only if it leads to a login, since a handler may give one too. */
    private static Optional<String> admission(Sent one, boolean admits, Breaches breaches) {
        String request = "for " + one.sender() + " it";
        if (!(one.answer() instanceof Answer answer)) {
            return breaches.by(request, one.answer());
        }
        boolean refused = answer.refuses()
                && (answer.status() >= 400 || LOGIN.matcher(answer.place()).matches());
        boolean admitted = !refused && answer.status() < 500 && answer.status() != 404 && answer.status() != 405;
        return (admits ? admitted : refused) ? Optional.empty() : breaches.by(request, answer);
    }

    private Caller caller(String name, RouteRule rule) {
        return callers.stream()
                .filter(one -> one.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoVerdictException(rule.place() + ": there is no caller '" + Text.clip(name, 60)
                        + "'. Give it with --as or --login."));
    }
}
