package dev.dispatchkit.suite.check.contract;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The cases that a fixture can answer with the contract's core alone. */
public final class Core {
    private static final Set<String> FEATURES = Contract.inCore("features");
    private static final Set<String> FAULTS = Contract.inCore("faults");

    private Core() {}

    public static List<Case> of(List<Case> cases) {
        return cases.stream().filter(Core::has).toList();
    }

    public static boolean has(Case one) {
        String path = Contract.pathOf(one);
        if (one.origin() != Case.Origin.WRITTEN
                || !Rule.CORE_TOPICS.contains(one.rule().topic())
                || !one.needs().stream().map(Feature::toString).allMatch(FEATURES::contains)) {
            return false;
        }
        List<FixtureRoute> routes = Contract.askedBy(one, Contract.routes());
        // A near miss needs only something to miss.
        boolean served = routes.stream().anyMatch(route -> route.covers(path))
                ? routes.stream().allMatch(FixtureRoute::isCore)
                : routes.stream().anyMatch(FixtureRoute::isCore);
        return served
                && one.requests().stream().flatMap(Core::faults).allMatch(FAULTS::contains)
                && !(one.rule().topic().equals("exceptions") && path.startsWith("/interceptors"));
    }

    private static Stream<String> faults(Request request) {
        return Stream.concat(
                        request.headers().all("X-Throw").stream(),
                        Stream.of(request.path().split("/throw/", -1)).skip(1))
                .flatMap(chain -> Stream.of(chain.split("\\.", -1)));
    }
}
