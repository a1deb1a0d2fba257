package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.RequestCondition;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.MediaType;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Orders the matches of one request, the best first. */
final class Ranking {
    private static final List<TypeCondition> ANY_TYPE = List.of(new TypeCondition(MediaType.ALL, false));

    private Ranking() {}

    static Comparator<Match> of(String method, Supplier<Accept> accept) {
        return Comparator.<Match>comparingInt(match -> method.equals("HEAD") ? methodRank(match, method) : 0)
                .thenComparing(Match::patterns, Ranking::byPatterns)
                .thenComparing(match -> match.route().conditions().params(), NameValue::compare)
                .thenComparing(match -> match.route().conditions().headers(), NameValue::compare)
                .thenComparing(Match::consumes, Ranking::byConsumes)
                .thenComparing(
                        Match::produces,
                        (one, other) -> one.isEmpty() && other.isEmpty()
                                ? 0
                                : byProduces(orAny(one), orAny(other), accept.get()))
                .thenComparingInt(match -> methodRank(match, method))
                .thenComparingLong(Ranking::customRank);
    }

    /** Named, then implied by GET, then any. */
    private static int methodRank(Match match, String method) {
        Set<String> methods = match.route().conditions().methods();
        return methods.isEmpty() ? 2 : methods.contains(method) ? 0 : 1;
    }

    private static int byPatterns(List<PathPattern> one, List<PathPattern> other) {
        for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
            int order = PathPattern.SPECIFICITY.compare(one.get(i), other.get(i));
            if (order != 0) {
                return order;
            }
        }
        return other.size() - one.size();
    }

    private static int byConsumes(List<TypeCondition> one, List<TypeCondition> other) {
        return one.isEmpty() || other.isEmpty()
                ? Boolean.compare(one.isEmpty(), other.isEmpty())
                : one.get(0).type().compareSpecificity(other.get(0).type());
    }

    /** For each accepted range in turn: the mapping that names it, then the one with a type that it covers. */
    private static int byProduces(List<TypeCondition> one, List<TypeCondition> other, Accept accept) {
        for (MediaType range : accept.preferred()) {
            for (Predicate<MediaType> fits : List.<Predicate<MediaType>>of(
                    range::hasSameName, type -> range.includes(type) && accept.takes(range, type))) {
                int order = byFit(one, other, fits);
                if (order != 0) {
                    return order;
                }
            }
        }
        return 0;
    }

    /** Where the request leaves the choice open, the alphabet settles it, so that there is no tie. */
    private static int byFit(List<TypeCondition> one, List<TypeCondition> other, Predicate<MediaType> fits) {
        int first = indexOf(one, fits);
        int second = indexOf(other, fits);
        if (first != second || first < 0) {
            return second - first;
        }
        MediaType left = one.get(first).type();
        MediaType right = other.get(second).type();
        int order = left.compareSpecificity(right);
        return order == 0 ? left.toString().compareTo(right.toString()) : order;
    }

    private static int indexOf(List<TypeCondition> conditions, Predicate<MediaType> fits) {
        return IntStream.range(0, conditions.size())
                .filter(i -> fits.test(conditions.get(i).type()))
                .findFirst()
                .orElse(-1);
    }

    private static List<TypeCondition> orAny(List<TypeCondition> conditions) {
        return conditions.isEmpty() ? ANY_TYPE : conditions;
    }

    private static long customRank(Match match) {
        RequestCondition custom = match.route().conditions().custom();
        return custom == null ? Long.MAX_VALUE : -(long) custom.rank();
    }
}
