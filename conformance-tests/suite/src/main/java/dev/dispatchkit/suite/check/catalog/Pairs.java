package dev.dispatchkit.suite.check.catalog;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Thins the two large tables out to the cases that bring a new pair of inputs. */
public final class Pairs {

    private Pairs() {}

    /** In their order, with all cases that are of no such table. */
    public static List<Case> covering(List<Case> cases) {
        Set<List<String>> seen = new HashSet<>();
        List<Case> kept = new ArrayList<>();
        for (Case one : cases) {
            if (!one.rule().id().matches("(conditional|matching)/table-.*") || seen.addAll(pairsOf(one))) {
                kept.add(one);
            }
        }
        return kept;
    }

    /** The answer counts as an input, so that each value is seen with each outcome that it can have. */
    static List<List<String>> pairsOf(Case one) {
        Request request = one.steps().get(0).request();
        List<String> inputs = Stream.concat(
                        Stream.of(
                                request.method(),
                                request.path(),
                                request.target().substring(request.path().length()),
                                one.steps().get(0).expected().toString()),
                        request.headers().lines().stream().map(Headers.Line::toString))
                .toList();
        List<List<String>> pairs = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            for (String other : inputs.subList(0, i)) {
                pairs.add(List.of(one.rule().id(), other, inputs.get(i)));
            }
        }
        return pairs;
    }
}
