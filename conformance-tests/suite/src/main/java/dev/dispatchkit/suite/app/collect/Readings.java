package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What stays of the framework's own account once there are answers: only what no request can tell. */
record Readings(List<String> plumbing) {
    /** The default has changed between releases, and no answer shows it. */
    static RouteEntry ofApplication(RouteEntry read) {
        return read.and(Map.of(
                Fact.CHOICES,
                Value.of(read.fact(Fact.CHOICES).names().stream()
                        .filter(choice -> !choice.equals("immediate-shutdown"))
                        .toList())));
    }

    RouteEntry beside(Surveyed one, RouteEntry read, Map<Fact, Value> answers) {
        Map<Fact, Value> facts = new HashMap<>(answers);
        read.facts().forEach((fact, value) -> {
            if (!fact.isOfAnswer()) {
                facts.put(fact, kept(fact, value));
            }
        });
        one.won.ifPresent(won -> facts.put(
                Fact.ANNOTATIONS, new Value.Text(won.dispatch().hints().annotations())));
        if (one.route.isServlet() && read.fact(Fact.UNKNOWN).isNone()) {
            facts.put(Fact.UNKNOWN, new Value.Text("what lies inside it"));
        }
        facts.put(Fact.ACCESS, access(read.fact(Fact.ACCESS), CallerTable.in(answers, Fact.PLAIN)));
        return read.with(facts);
    }

    private Value kept(Fact fact, Value value) {
        if (value instanceof Value.Arrives variant) {
            Map<Fact, Value> differences = new HashMap<>(variant.differences());
            differences.keySet().removeAll(List.of(Fact.ACCESS, Fact.CORS));
            differences.replaceAll(this::kept);
            return differences.isEmpty() ? Value.none() : new Value.Arrives(differences);
        }
        if (fact.equals(Fact.FILTERS)) {
            return Value.of(value.names().stream()
                    .filter(name -> !plumbing.contains(name))
                    .toList());
        }
        return fact.equals(Fact.CORS) ? Value.none() : value;
    }

    /** A dry run comes from one address, and so cannot tell a rule that goes by that from an open route. */
    private static Value access(Value read, CallerTable callers) {
        if (!(read instanceof Value.Access access)
                || callers.lines().values().stream()
                        .noneMatch(one -> one instanceof Answer answer && answer.reaches())) {
            return Value.none();
        }
        if (access.level() == Value.Access.Level.NEEDS && access.detail().contains("hasIpAddress")) {
            return access;
        }
        boolean fromHereAlone = access.level() == Value.Access.Level.DENIED
                && callers.get(Caller.ANONYMOUS) instanceof Answer answer
                && answer.reaches()
                && callers.get(Caller.ANY_USER).isLike(answer);
        return fromHereAlone
                ? new Value.Access(Value.Access.Level.NEEDS, "what a caller from elsewhere lacks")
                : Value.none();
    }
}
