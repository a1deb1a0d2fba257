package dev.dispatchkit.inspector.rest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The result of the specification's matching algorithm, which chooses a class before it looks at any method.
 *
 * @param best the endpoints that match equally well, or none if the request is rejected
 * @param status the status with which the request is rejected, or 0
 * @param locator the sub-resource locator that would run for the request, or empty
 */
record Match(List<Endpoint> best, int status, String locator) {
    /** Matches a request. Pass the wildcard media type for a Content-Type or Accept header that is missing. */
    static Match of(List<Endpoint> all, String verb, String path, String type, String accept) {
        List<String> locators = new ArrayList<>();
        List<Endpoint> left = byPath(all, 0, path, locators);
        String locator = locators.stream().findFirst().orElse("");
        if (left.isEmpty()) {
            return new Match(List.of(), 404, locator);
        }
        String asked =
                verb.equals("HEAD") && left.stream().noneMatch(one -> one.verb().equals(verb)) ? "GET" : verb;
        left = left.stream()
                .filter(one -> one.verb().equals(asked) || one.verb().isEmpty())
                .toList();
        if (left.isEmpty()) {
            return new Match(List.of(), 405, locator);
        }
        left = left.stream().filter(one -> closeness(one.consumes(), type) >= 0).toList();
        if (left.isEmpty()) {
            return new Match(List.of(), 415, locator);
        }
        left = closest(
                closest(left, one -> closeness(one.produces(), accept) < 0 ? -1 : closeness(one.consumes(), type)),
                one -> closeness(one.produces(), accept));
        return new Match(left, left.isEmpty() ? 406 : 0, locator);
    }

    private static List<Endpoint> byPath(List<Endpoint> all, int level, String path, List<String> locators) {
        List<Endpoint> ended = all.stream()
                .filter(one -> one.path().size() == level
                        && (path.isEmpty() || one.verb().isEmpty()))
                .toList();
        if (!ended.isEmpty()) {
            return ended;
        }
        List<Endpoint> going = all.stream()
                .filter(one -> one.path().size() > level
                        && one.path()
                                .get(level)
                                .rest(path)
                                .filter(rest -> rest.isEmpty()
                                        || one.path().size() > level + 1
                                        || one.verb().isEmpty())
                                .isPresent())
                .toList();
        Template best = going.stream()
                .map(one -> one.path().get(level))
                .min(Comparator.naturalOrder())
                .orElse(null);
        if (best == null) {
            return List.of();
        }
        List<Endpoint> alike = going.stream()
                .filter(one -> one.path().get(level).compareTo(best) == 0)
                .toList();
        if (level == 1 && alike.stream().allMatch(one -> !one.locator().isEmpty())) {
            locators.add(alike.get(0).locator());
        } else if (level == 1) {
            alike = alike.stream().filter(one -> one.locator().isEmpty()).toList();
        }
        return byPath(alike, level + 1, best.rest(path).orElseThrow(), locators);
    }

    private static List<Endpoint> closest(List<Endpoint> all, ToIntFunction<Endpoint> closeness) {
        int most = all.stream().mapToInt(closeness).max().orElse(0);
        return all.stream()
                .filter(one -> most >= 0 && closeness.applyAsInt(one) == most)
                .toList();
    }

    /**
     * Returns 2 if a concrete type fits, 1 if a range fits, 0 if no type is declared, and -1 if no declared type fits.
     */
    private static int closeness(List<String> declared, String header) {
        List<String> asked = Stream.of(header.split(","))
                .map(one -> one.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT))
                .toList();
        return declared.isEmpty()
                ? 0
                : declared.stream()
                        .filter(own -> asked.stream().anyMatch(one -> includes(own, one) || includes(one, own)))
                        .mapToInt(own -> own.endsWith("/*") ? 1 : 2)
                        .max()
                        .orElse(-1);
    }

    private static boolean includes(String range, String type) {
        return range.equals("*/*")
                || range.equals(type)
                || (range.endsWith("/*") && type.startsWith(range.replace("*", "")));
    }

    /**
     * Returns whether no request can distinguish the best endpoints. Endpoints that produce different types are
     * distinguished by Accept.
     */
    boolean isTie() {
        return best.stream()
                        .map(one -> List.of(one.consumes(), one.produces()))
                        .distinct()
                        .count()
                < best.size();
    }
}
