package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.RequestCondition;
import dev.dispatchkit.runtime.invocation.Call;
import dev.dispatchkit.runtime.invocation.Forms;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A route whose path matches a request, and how far the rest of the request agrees with it. */
public final class Match implements HandlerMethod {
    /** The steps in the order in which a failure is reported. */
    enum Stage {
        METHOD,
        CONSUMES,
        PRODUCES,
        PARAMS,
        OTHER,
        MATCHED
    }

    private static final Comparator<PathPattern> BEST_FIRST =
            PathPattern.SPECIFICITY.thenComparing(PathPattern::toString);

    private final Route route;
    private final List<String> path;
    private final List<PathPattern> patterns = new ArrayList<>(1);
    private List<TypeCondition> consumes = List.of();
    private List<TypeCondition> produces = List.of();
    private @Nullable Map<String, String> variables;

    Match(Route route, List<String> path) {
        this.route = route;
        this.path = path;
    }

    void add(PathPattern pattern) {
        patterns.add(pattern);
        patterns.sort(BEST_FIRST);
    }

    /** The first step that fails. On the way it keeps the types that matched, for the ranking. */
    Stage evaluate(HttpServletRequest request, Supplier<Accept> accept) {
        if (!takesMethod(request.getMethod())) {
            return Stage.METHOD;
        }
        if (!takesBody(request)) {
            return Stage.CONSUMES;
        }
        if (!route.conditions().produces().isEmpty() && !isAcceptable(accept.get())) {
            return Stage.PRODUCES;
        }
        if (!hasParams(request)) {
            return Stage.PARAMS;
        }
        for (NameValue header : route.conditions().headers()) {
            if (!header.holdsFor(request.getHeader(header.name()))) {
                return Stage.OTHER;
            }
        }
        RequestCondition custom = route.conditions().custom();
        return custom == null || custom.matches(request) ? Stage.MATCHED : Stage.OTHER;
    }

    boolean takesMethod(String method) {
        Set<String> methods = route.conditions().methods();
        if (methods.isEmpty()) {
            return !method.equals("OPTIONS") && !method.equals("TRACE");
        }
        return methods.contains(method) || (method.equals("HEAD") && methods.contains("GET"));
    }

    boolean hasParams(HttpServletRequest request) {
        for (NameValue param : route.conditions().params()) {
            if (!param.holdsFor(
                    Forms.values(request, param.name()).stream().findFirst().orElse(null))) {
                return false;
            }
        }
        return true;
    }

    private boolean takesBody(HttpServletRequest request) {
        if (route.conditions().consumes().isEmpty()
                || (route.isBodyOptional()
                        && request.getContentLengthLong() <= 0
                        && request.getHeader("Transfer-Encoding") == null)) {
            return true;
        }
        MediaType body = MediaType.ofBody(request);
        consumes = route.conditions().consumes().stream()
                .filter(condition -> body != null && condition.consumes(body))
                .toList();
        return !consumes.isEmpty();
    }

    /** A negated condition alone does not turn away a request that accepts everything. */
    private boolean isAcceptable(Accept accept) {
        List<TypeCondition> conditions = route.conditions().produces();
        produces = conditions.stream()
                .filter(condition -> condition.produces(accept))
                .toList();
        return !produces.isEmpty()
                || (conditions.stream().allMatch(TypeCondition::negated)
                        && accept.preferred().stream().anyMatch(MediaType.ALL::hasSameName));
    }

    Route route() {
        return route;
    }

    /** Those that match, the most specific first. */
    List<PathPattern> patterns() {
        return patterns;
    }

    List<TypeCondition> consumes() {
        return consumes;
    }

    List<TypeCondition> produces() {
        return produces;
    }

    /** Calls the method. Gives what is to be rendered, or null if the answer is written. */
    public @Nullable ModelAndView invoke(HttpServletRequest request, HttpServletResponse response) throws Exception {
        return route.invoker().invoke(new Call(request, response, this, TypeCondition.named(produces), List.of()));
    }

    @Override
    public Object getBean() {
        return route.invoker().component();
    }

    @Override
    public Method getMethod() {
        return route.invoker().method();
    }

    @Override
    public String getPattern() {
        return patterns.get(0).toString();
    }

    @Override
    public String getPathWithinPattern() {
        return patterns.get(0).within(path);
    }

    @Override
    public Map<String, String> getPathVariables() {
        if (variables == null) {
            variables = patterns.get(0).capture(path);
        }
        return variables;
    }

    @Override
    public String toString() {
        return route.toString();
    }
}
