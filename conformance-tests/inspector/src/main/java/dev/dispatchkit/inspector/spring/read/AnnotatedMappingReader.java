package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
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

/**
 * Reads a handler mapping of annotated methods. It lists the methods, and explains why one of them does not get a
 * request.
 */
final class AnnotatedMappingReader implements MappingReader {
    /** The getter and the display name of each condition, in the order in which Spring compares them. */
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

    AnnotatedMappingReader(RequestMappingInfoHandlerMapping mapping, Handlers handlers) {
        this.handlers = handlers;
        methods = new LinkedHashMap<>(mapping.getHandlerMethods());
        methods.values().removeIf(handlers::isFixture);
    }

    static Optional<MappingReader> of(HandlerMapping mapping, Handlers handlers) {
        return mapping instanceof RequestMappingInfoHandlerMapping annotated
                ? Optional.of(new AnnotatedMappingReader(annotated, handlers))
                : Optional.empty();
    }

    @Override
    public void list(String prefix, ListingBuilder listing) {
        methods.forEach((info, method) -> {
            ListingBuilder.Conditions conditions = new ListingBuilder.Conditions(
                    texts(info.getMethodsCondition().getMethods()),
                    texts(info.getParamsCondition().getExpressions()),
                    texts(info.getHeadersCondition().getExpressions()),
                    types(info.getConsumesCondition().getExpressions()),
                    types(info.getProducesCondition().getExpressions()),
                    version(info),
                    info.getCustomCondition() == null
                            ? ""
                            : Names.of(info.getCustomCondition().getClass()));
            for (String pattern : info.getPatternValues()) {
                if (CurrentEdition.isWhole() && DataRestExports.servesAll(method, pattern)) {
                    handlers.dataRest()
                            .list(ListingBuilder.join(prefix, pattern), conditions, handlers.of(method), listing);
                    continue;
                }
                listing.mapping(
                        MappingDescriptor.Kind.ANNOTATED,
                        handlers.of(method),
                        ListingBuilder.join(prefix, pattern),
                        conditions,
                        Handlers.isErrorPage(method));
            }
        });
    }

    /** Returns the mapping's API version, with a plus sign if it also takes later versions, or empty if it has none. */
    private static String version(RequestMappingInfo info) {
        Reflected condition = condition(info, "getVersionCondition");
        Reflected version = condition.fieldIfAny("versionValue");
        if (!version.isPresent()) {
            return "";
        }
        return version.text() + (condition.field("baselineVersion").isTrue() ? "+" : "");
    }

    /** Records the handlers that match equally well, after Spring has reported an ambiguous mapping. */
    void tie(HttpServletRequest request, DispatchBuilder dispatch) {
        Map<RequestMappingInfo, HandlerMethod> matches = new LinkedHashMap<>();
        methods.forEach((info, method) ->
                Optional.ofNullable(info.getMatchingCondition(request)).ifPresent(match -> matches.put(match, method)));
        List<RequestMappingInfo> ranked = matches.keySet().stream()
                .sorted((one, other) -> one.compareTo(other, request))
                .toList();
        methods.forEach((info, method) -> {
            RequestMappingInfo match = info.getMatchingCondition(request);
            if (match != null && match.compareTo(ranked.get(0), request) == 0) {
                dispatch.addTiedHandler(handlers.of(method).name());
            }
        });
    }

    /**
     * Records each mapping whose pattern matches the path, except the one that gets the request.
     *
     * @param late whether an earlier handler mapping has already taken the request
     */
    void explain(
            HttpServletRequest request,
            Optional<ListingBuilder.Handler> winner,
            boolean late,
            DispatchBuilder dispatch) {
        Optional<RequestMappingInfo> best = methods.entrySet().stream()
                .filter(entry -> winner.equals(Optional.of(handlers.of(entry.getValue()))))
                .map(entry -> entry.getKey().getMatchingCondition(request))
                .filter(Objects::nonNull)
                .min((one, other) -> one.compareTo(other, request));
        methods.forEach((info, method) -> {
            Reflected path = condition(info, "getActivePatternsCondition").call("getMatchingCondition", request);
            if (path.isPresent() && !winner.equals(Optional.of(handlers.of(method)))) {
                RequestMappingInfo match = info.getMatchingCondition(request);
                String why = match == null
                        ? unmet(info, request)
                        : late ? SpringDispatcherReader.LATE : outranked(match, best, request);
                dispatch.addRival(handlers.of(method), String.join(", ", info.getPatternValues()), why);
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
                    Reflected ours = condition(match, kind.get(0));
                    Reflected theirs = condition(best.get(), kind.get(0));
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

    private static Reflected condition(RequestMappingInfo info, String getter) {
        return new Reflected(info).has(getter) ? new Reflected(info).call(getter) : new Reflected(null);
    }

    /** Leaves out Actuator's two vendor types for JSON, which would only make each of its routes harder to read. */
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
