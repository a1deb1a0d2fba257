package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.HandlerMapping;
import dev.dispatchkit.runtime.RequestCondition;
import dev.dispatchkit.runtime.RequestHandler;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.cors.CorsPolicy;
import dev.dispatchkit.runtime.cors.Preflight;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.path.PathIndex;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.Fields;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The handler mapping for annotated methods. */
public final class Router implements HandlerMapping {
    private static final HandlerInterceptor VARY_BY_ACCEPT = new HandlerInterceptor() {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            Fields.vary(response, "Accept");
            return true;
        }
    };

    private final PathIndex<Route> index = new PathIndex<>();
    private final List<Route> routes;

    public Router(List<Object> controllers, Invokers invokers, List<RequestCondition.Factory> factories) {
        this(controllers.stream()
                .flatMap(controller -> Annotations.methods(controller.getClass(), RequestMapping.class).stream()
                        .map(method -> RouteReader.read(controller, method, invokers, factories)))
                .toList());
    }

    Router(List<Route> routes) {
        this.routes = routes;
        Map<List<Object>, Route> taken = new HashMap<>();
        for (Route route : routes) {
            for (PathPattern pattern : route.patterns()) {
                claim(taken, pattern, route);
                index.add(pattern, route);
            }
        }
    }

    /** Two routes that agree in a pattern and in all else could only ever tie, whatever their variables are called. */
    private static void claim(Map<List<Object>, Route> taken, PathPattern pattern, Route route) {
        Conditions wanted = route.conditions();
        for (String method : wanted.methods().isEmpty() ? Set.of("any method") : wanted.methods()) {
            List<Object> key = List.of(
                    pattern.shape(),
                    method,
                    wanted.params(),
                    wanted.headers(),
                    Set.copyOf(wanted.consumes()),
                    Set.copyOf(wanted.produces()),
                    Optional.ofNullable(wanted.custom()));
            Route other = taken.putIfAbsent(key, route);
            if (other != null && !other.equals(route)) {
                throw new StartupException(
                        "Duplicate mapping for " + method + " " + pattern + ": " + other + " and " + route);
            }
        }
    }

    public List<Mapping> mappings() {
        return routes.stream().map(Mapping::of).toList();
    }

    /** Every mapping whose pattern matches. Several are best where they tie. */
    public List<Standing> standings(HttpServletRequest request, RequestPath path) {
        Supplier<Accept> accept = new LazyAccept(request);
        Map<Match, Match.Stage> stages = new LinkedHashMap<>();
        candidates(path.segments()).forEach(match -> stages.put(match, match.evaluate(request, accept)));
        List<Match> rivals = literalsIfAny(stages.keySet().stream()
                .filter(match -> stages.get(match) == Match.Stage.MATCHED)
                .toList());
        Comparator<Match> ranking = Ranking.of(request.getMethod(), accept);
        return stages.entrySet().stream()
                .map(entry -> new Standing(
                        Mapping.of(entry.getKey().route()),
                        switch (entry.getValue()) {
                            case MATCHED -> "";
                            case OTHER -> "headers or custom condition";
                            default -> entry.getValue().name().toLowerCase(Locale.ROOT);
                        },
                        rivals.contains(entry.getKey())
                                && rivals.stream().noneMatch(rival -> ranking.compare(rival, entry.getKey()) < 0)))
                .toList();
    }

    /** Whether a mapping names this very path, and takes the request's method. */
    public boolean hasLiteral(HttpServletRequest request, RequestPath path) {
        return candidates(path.segments()).stream()
                .anyMatch(match -> isLiteral(match) && match.takesMethod(request.getMethod()));
    }

    @Override
    public @Nullable HandlerChain getHandler(HttpServletRequest request, RequestPath path) {
        List<Match> candidates = candidates(path.segments());
        if (candidates.isEmpty()) {
            return null;
        }
        String asked = Preflight.askedMethod(request);
        if (asked != null) {
            return preflight(request, asked, candidates);
        }
        Supplier<Accept> accept = new LazyAccept(request);
        List<Match> closest = new ArrayList<>(1);
        Match.Stage furthest = Match.Stage.METHOD;
        int types = 0;
        for (Match candidate : candidates) {
            Match.Stage stage = candidate.evaluate(request, accept);
            if (stage.compareTo(furthest) > 0) {
                furthest = stage;
                closest.clear();
            }
            if (stage == furthest) {
                closest.add(candidate);
            }
            types += stage == Match.Stage.METHOD
                    ? 0
                    : Math.max(1, candidate.route().conditions().produces().size());
        }
        if (furthest != Match.Stage.MATCHED) {
            return Misses.answer(request, closest, furthest);
        }
        Match best =
                closest.size() == 1 ? closest.get(0) : best(closest, Ranking.of(request.getMethod(), accept), path);
        boolean negotiated = types > 1
                && candidates.stream()
                        .anyMatch(
                                match -> !match.route().conditions().produces().isEmpty());
        CorsPolicy cors = best.route().cors();
        List<HandlerInterceptor> own = cors == null ? List.of() : List.of(cors);
        return new HandlerChain(
                best,
                negotiated
                        ? Stream.concat(own.stream(), Stream.of(VARY_BY_ACCEPT)).toList()
                        : own);
    }

    private List<Match> candidates(List<String> path) {
        List<Match> matches = new ArrayList<>(2);
        for (PathIndex.Entry<Route> entry : index.find(path)) {
            Match match = entry.value().patterns().size() == 1
                    ? null
                    : matches.stream()
                            .filter(known -> known.route().equals(entry.value()))
                            .findFirst()
                            .orElse(null);
            if (match == null) {
                match = new Match(entry.value(), path);
                matches.add(match);
            }
            match.add(entry.pattern());
        }
        return matches;
    }

    private static Match best(List<Match> matches, Comparator<Match> ranking, RequestPath path) {
        List<Match> rivals = literalsIfAny(matches);
        Match best = Collections.min(rivals, ranking);
        for (Match rival : rivals) {
            if (!rival.equals(best) && ranking.compare(best, rival) == 0) {
                throw new IllegalStateException(
                        "Two mappings match " + path + " equally well: " + best + " and " + rival);
            }
        }
        return best;
    }

    /** A preflight has none of the real request's headers, so only path, method and parameters can narrow it down. */
    private static HandlerChain preflight(HttpServletRequest request, String method, List<Match> candidates) {
        List<Match> reachable = literalsIfAny(candidates.stream()
                .filter(match -> match.takesMethod(method) && match.hasParams(request))
                .toList());
        Preflight preflight = new Preflight(reachable.stream()
                .map(match -> match.route().cors())
                .filter(Objects::nonNull)
                .toList());
        return new HandlerChain((RequestHandler) (asked, response) -> {}, List.of(preflight));
    }

    private static List<Match> literalsIfAny(List<Match> matches) {
        List<Match> literals = matches.stream().filter(Router::isLiteral).toList();
        return literals.isEmpty() ? matches : literals;
    }

    private static boolean isLiteral(Match match) {
        return match.patterns().stream().anyMatch(PathPattern::isLiteral);
    }

    /** Most routes never look at {@code Accept}. */
    private static final class LazyAccept implements Supplier<Accept> {
        private final HttpServletRequest request;
        private @Nullable Accept parsed;

        LazyAccept(HttpServletRequest request) {
            this.request = request;
        }

        @Override
        public Accept get() {
            if (parsed == null) {
                parsed = Accept.of(request);
            }
            return parsed;
        }
    }
}
