package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;

import dev.dispatchkit.suite.check.rule.Check;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The stated rules of matching, for the few kinds of condition that the dense table uses. An empty text is "none". */
final class RouteModel {
    /** @param pattern with {@code {x}}, {@code *} or a closing {@code **} as whole segments */
    record Route(
            String name,
            String pattern,
            List<String> methods,
            String param,
            String header,
            String consumes,
            String produces) {}

    /**
     * @param p the value of the parameter {@code p}
     * @param accepted best first
     */
    record Ask(String method, String path, String p, boolean hasHeader, String contentType, List<String> accepted) {}

    private record Step(int statusIfNonePass, Predicate<Route> passes) {}

    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    private final Ask ask;
    private final List<Step> steps;

    private RouteModel(Ask ask) {
        this.ask = ask;
        steps = List.of(
                new Step(404, this::path),
                new Step(405, this::method),
                new Step(415, this::consumes),
                new Step(406, this::produces),
                new Step(400, this::param),
                new Step(404, this::header));
    }

    static Check answer(List<Route> routes, Ask ask) {
        return new RouteModel(ask).choose(routes);
    }

    private Check choose(List<Route> routes) {
        List<Route> left = routes;
        for (Step step : steps) {
            left = left.stream().filter(step.passes()).toList();
            if (left.isEmpty()) {
                return refused(step.statusIfNonePass());
            }
        }
        boolean literal = left.stream().anyMatch(route -> route.pattern().equals(ask.path()));
        Comparator<Route> ranking = Comparator.comparing(this::rank, Arrays::compare);
        List<Route> best = left.stream()
                .filter(route -> !literal || route.pattern().equals(ask.path()))
                .sorted(ranking)
                .toList();
        return best.size() > 1 && ranking.compare(best.get(0), best.get(1)) == 0
                ? refused(500)
                : handledBy(best.get(0).name());
    }

    /** One number for each step of the ranking; the lower wins. */
    private int[] rank(Route route) {
        int method = route.methods().isEmpty() ? 2 : route.methods().contains(ask.method()) ? 0 : 1;
        return new int[] {
            ask.method().equals("HEAD") ? method : 0,
            patternRank(route.pattern()),
            route.param().isEmpty() ? 2 : route.param().matches("p=.*") ? 0 : 1,
            route.header().isEmpty() ? 1 : 0,
            route.consumes().isEmpty() ? 2 : route.consumes().endsWith("*") ? 1 : 0,
            producesRank(route),
            method
        };
    }

    private static int patternRank(String pattern) {
        if (pattern.contains("*")) {
            return pattern.endsWith("**") ? 3 : 2;
        }
        return pattern.contains("{") ? 1 : 0;
    }

    private int producesRank(Route route) {
        if (ask.accepted().isEmpty()) {
            return route.produces().isEmpty() ? 0 : 1;
        }
        return route.produces().isEmpty()
                ? ask.accepted().size()
                : ask.accepted().indexOf(route.produces());
    }

    private boolean path(Route route) {
        return COMPILED.computeIfAbsent(
                        route.pattern(),
                        pattern -> Pattern.compile(pattern.replace("/**", "(/.+)?")
                                .replace("*", "[^/]+")
                                .replace("{x}", "[^/]+")))
                .matcher(ask.path())
                .matches();
    }

    private boolean method(Route route) {
        return route.methods().isEmpty()
                || route.methods().contains(ask.method())
                || (ask.method().equals("HEAD") && route.methods().contains("GET"));
    }

    private boolean consumes(Route route) {
        return ask.contentType().startsWith(route.consumes().replace("*", ""));
    }

    private boolean produces(Route route) {
        return route.produces().isEmpty()
                || ask.accepted().isEmpty()
                || ask.accepted().contains(route.produces());
    }

    private boolean param(Route route) {
        return switch (route.param()) {
            case "p" -> !ask.p().isEmpty();
            case "!p" -> ask.p().isEmpty();
            case "p=1" -> ask.p().equals("1");
            case "p!=1" -> !ask.p().equals("1");
            default -> true;
        };
    }

    private boolean header(Route route) {
        return route.header().isEmpty() || route.header().startsWith("!") != ask.hasHeader();
    }
}
