package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Dispatch;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Peek;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** A mapping of annotated methods: lists them, and tells why one lost. */
final class Annotated implements MappingReader {
    /** The conditions in the order in which Spring ranks by them, each with the words for it. */
    private static final List<List<String>> CONDITIONS = List.of(
            List.of("getActivePatternsCondition", "pattern"),
            List.of("getParamsCondition", "params"),
            List.of("getHeadersCondition", "headers"),
            List.of("getConsumesCondition", "consumes"),
            List.of("getProducesCondition", "produces"),
            List.of("getVersionCondition", "version"),
            List.of("getMethodsCondition", "method"),
            List.of("getCustomCondition", "custom condition"));

    private final Map<RequestMappingInfo, HandlerMethod> methods;
    private final Handlers handlers;

    Annotated(RequestMappingInfoHandlerMapping mapping, Handlers handlers) {
        this.handlers = handlers;
        methods = new LinkedHashMap<>(mapping.getHandlerMethods());
        methods.values().removeIf(handlers::isFixture);
    }

    static Optional<MappingReader> of(HandlerMapping mapping, Handlers handlers) {
        return mapping instanceof RequestMappingInfoHandlerMapping annotated
                ? Optional.of(new Annotated(annotated, handlers))
                : Optional.empty();
    }

    @Override
    public void list(String prefix, Listing listing) {
        methods.forEach((info, method) -> {
            Listing.Conditions conditions = new Listing.Conditions(
                    texts(info.getMethodsCondition().getMethods()),
                    texts(info.getParamsCondition().getExpressions()),
                    texts(info.getHeadersCondition().getExpressions()),
                    types(info.getConsumesCondition().getExpressions()),
                    types(info.getProducesCondition().getExpressions()));
            for (String pattern : info.getPatternValues()) {
                Map<String, Object> mapping =
                        listing.mapping("annotated", handlers.of(method), Listing.join(prefix, pattern), conditions);
                Peek version = condition(info, "getVersionCondition").fieldIfAny("versionValue");
                if (version.isPresent()) {
                    boolean andLater = condition(info, "getVersionCondition")
                            .field("baselineVersion")
                            .isTrue();
                    mapping.put("version", version.text() + (andLater ? "+" : ""));
                }
                if (Handlers.isErrorPage(method)) {
                    mapping.put("errorPage", true);
                }
                if (info.getCustomCondition() != null) {
                    mapping.put("custom", Names.of(info.getCustomCondition().getClass()));
                }
            }
        });
    }

    /** Notes the handlers that match best, which are several where Spring has refused to choose. */
    void tie(HttpServletRequest request, Dispatch dispatch) {
        Map<RequestMappingInfo, HandlerMethod> matches = new LinkedHashMap<>();
        methods.forEach((info, method) ->
                Optional.ofNullable(info.getMatchingCondition(request)).ifPresent(match -> matches.put(match, method)));
        List<RequestMappingInfo> ranked = matches.keySet().stream()
                .sorted((one, other) -> one.compareTo(other, request))
                .toList();
        methods.forEach((info, method) -> {
            RequestMappingInfo match = info.getMatchingCondition(request);
            if (match != null && match.compareTo(ranked.get(0), request) == 0) {
                dispatch.add("tie", handlers.of(method).name());
            }
        });
    }

    /**
     * Notes each mapping whose pattern matches, but the winner's.
     *
     * @param late whether an earlier handler mapping has taken the request
     */
    void explain(HttpServletRequest request, Optional<Listing.Handler> winner, boolean late, Dispatch dispatch) {
        Optional<RequestMappingInfo> best = methods.entrySet().stream()
                .filter(entry -> winner.equals(Optional.of(handlers.of(entry.getValue()))))
                .map(entry -> entry.getKey().getMatchingCondition(request))
                .filter(Objects::nonNull)
                .min((one, other) -> one.compareTo(other, request));
        methods.forEach((info, method) -> {
            Peek path = condition(info, "getActivePatternsCondition").call("getMatchingCondition", request);
            if (path.isPresent() && !winner.equals(Optional.of(handlers.of(method)))) {
                RequestMappingInfo match = info.getMatchingCondition(request);
                String why = match == null
                        ? unmet(info, request)
                        : late ? SpringDispatcher.LATE : outranked(match, best, request);
                dispatch.rival(handlers.of(method), String.join(", ", info.getPatternValues()), why);
            }
        });
    }

    private static String unmet(RequestMappingInfo info, HttpServletRequest request) {
        return Stream.concat(Stream.of(List.of("getMethodsCondition", "method")), CONDITIONS.stream())
                .filter(kind -> condition(info, kind.get(0)).isPresent()
                        && !condition(info, kind.get(0))
                                .call("getMatchingCondition", request)
                                .isPresent())
                .map(kind -> "the request does not meet its " + kind.get(1) + " "
                        + condition(info, kind.get(0)).text())
                .findFirst()
                .orElse("the request does not meet its conditions");
    }

    private static String outranked(
            RequestMappingInfo match, Optional<RequestMappingInfo> best, HttpServletRequest request) {
        if (best.isEmpty()) {
            return "it matches, and no mapping is chosen";
        }
        return CONDITIONS.stream()
                .filter(kind -> {
                    Peek ours = condition(match, kind.get(0));
                    Peek theirs = condition(best.get(), kind.get(0));
                    return ours.isPresent() != theirs.isPresent()
                            || (ours.isPresent()
                                    && ours.call("compareTo", theirs.value(), request)
                                                    .as(Integer.class)
                                            != 0);
                })
                .map(kind -> "it matches, and ranks lower by its " + kind.get(1))
                .findFirst()
                .orElse("it matches, and a literal path comes first");
    }

    private static Peek condition(RequestMappingInfo info, String getter) {
        return new Peek(info).has(getter) ? new Peek(info).call(getter) : new Peek(null);
    }

    /** Without the two further names that Actuator has for its JSON, which would fill most of each of its lines. */
    private static List<String> types(Collection<?> expressions) {
        List<String> all = texts(expressions);
        return all.stream()
                .filter(type ->
                        !all.contains("application/json") || !type.startsWith("application/vnd.spring-boot.actuator."))
                .toList();
    }

    private static List<String> texts(Collection<?> values) {
        return values.stream().map(String::valueOf).toList();
    }
}
