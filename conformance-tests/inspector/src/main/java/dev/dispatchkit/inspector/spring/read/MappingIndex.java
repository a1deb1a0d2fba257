package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Speeds up look-ups in a large handler mapping. Spring tries every pattern for each request, so looking up every route
 * would take quadratic time. The look-up therefore goes to a copy of the mapping that has only the methods whose
 * literal segments fit the path.
 */
public final class MappingIndex {
    private static final int LARGE = 200;
    private static final int KEPT_COPIES = 4096;
    private static final String ANY = "*";

    /** A subclass that overrides only these methods, as one for API versions does, looks up requests as Spring does. */
    private static final Set<String> CALLED_AT_START = Set.of(
            "afterPropertiesSet",
            "createRequestMappingInfo",
            "detectHandlerMethods",
            "getCustomMethodCondition",
            "getCustomTypeCondition",
            "getMappingForMethod",
            "getOrder",
            "handlerMethodsInitialized",
            "initCorsConfiguration",
            "initHandlerMethods",
            "isHandler",
            "registerHandlerMethod");

    /** The fields that a copy takes over from the application's mapping. */
    private static final List<Field> SETTINGS = new Reflected(new RequestMappingHandlerMapping())
            .fields().keySet().stream()
                    .filter(ReflectionUtils.COPYABLE_FIELDS::matches)
                    .toList();

    private static final class Node {
        final Map<String, Node> children = new HashMap<>();
        final List<RequestMappingInfo> ending = new ArrayList<>();
        final List<RequestMappingInfo> open = new ArrayList<>();
    }

    private final RequestMappingHandlerMapping whole;
    private final Map<RequestMappingInfo, HandlerMethod> methods;
    private final Node root = new Node();
    private final Map<Set<RequestMappingInfo>, HandlerMapping> copies = new ConcurrentHashMap<>();

    /** One request is looked up many times, by each security rule and by the dispatcher. */
    private final Map<String, HandlerMapping> copiesByPath = new ConcurrentHashMap<>();

    private MappingIndex(RequestMappingHandlerMapping whole) {
        this.whole = whole;
        methods = whole.getHandlerMethods();
        methods.keySet().forEach(info -> info.getPatternValues().forEach(pattern -> add(pattern, info)));
    }

    /**
     * Returns a function that gives the mapping to ask for a request. A mapping that does not suit is used as it is.
     */
    public static Function<HttpServletRequest, HandlerMapping> of(HandlerMapping mapping) {
        return suits(mapping) ? new MappingIndex((RequestMappingHandlerMapping) mapping)::copyFor : request -> mapping;
    }

    /** Returns whether the mapping is large, and matches paths in Spring's own way, so that a copy answers the same. */
    public static boolean suits(HandlerMapping mapping) {
        return mapping instanceof RequestMappingHandlerMapping stock
                && overridesNoLookUp(mapping.getClass())
                && stock.getHandlerMethods().values().stream()
                                .filter(method -> !Names.isFixture(method.getBeanType()))
                                .count()
                        > LARGE
                && (stock.usesPathPatterns()
                        || new Reflected(stock)
                                        .field("pathMatcher")
                                        .as(Object.class)
                                        .getClass()
                                == AntPathMatcher.class);
    }

    private static boolean overridesNoLookUp(Class<?> mapping) {
        Set<String> inherited = Stream.of(ReflectionUtils.getAllDeclaredMethods(RequestMappingHandlerMapping.class))
                .filter(method -> !method.isSynthetic())
                .map(Method::getName)
                .collect(toSet());
        return Stream.<Class<?>>iterate(
                        mapping, type -> type != RequestMappingHandlerMapping.class, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .map(Method::getName)
                .allMatch(name -> CALLED_AT_START.contains(name) || !inherited.contains(name));
    }

    private void add(String pattern, RequestMappingInfo info) {
        Node node = root;
        for (String segment : segments(pattern)) {
            // A regular expression may contain a slash, and so may span several segments.
            if (segment.contains("**") || segment.contains("{*") || segment.contains(":")) {
                node.open.add(info);
                return;
            }
            boolean wild = segment.contains("{") || segment.contains("*") || segment.contains("?");
            node = node.children.computeIfAbsent(wild ? ANY : stem(segment), any -> new Node());
        }
        node.ending.add(info);
    }

    private HandlerMapping copyFor(HttpServletRequest request) {
        String path = new Reflected(whole).call("initLookupPath", request).text();
        if (path.contains("%") || path.contains("//") || path.contains(";")) {
            return whole;
        }
        if (copiesByPath.size() > KEPT_COPIES) {
            copiesByPath.clear();
            copies.clear();
        }
        return copiesByPath.computeIfAbsent(path, any -> {
            Set<RequestMappingInfo> found = new HashSet<>();
            gather(root, segments(path), found);
            return copies.computeIfAbsent(found, this::copyWith);
        });
    }

    private static void gather(@Nullable Node node, List<String> path, Set<RequestMappingInfo> found) {
        if (node == null) {
            return;
        }
        found.addAll(node.open);
        if (path.isEmpty()) {
            found.addAll(node.ending);
            // A trailing wildcard also matches an empty segment.
            gather(node.children.get(ANY), path, found);
        } else {
            gather(node.children.get(stem(path.get(0))), path.subList(1, path.size()), found);
            gather(node.children.get(ANY), path.subList(1, path.size()), found);
        }
    }

    private HandlerMapping copyWith(Set<RequestMappingInfo> infos) {
        RequestMappingHandlerMapping copy = new RequestMappingHandlerMapping();
        for (Field field : SETTINGS) {
            ReflectionUtils.setField(field, copy, ReflectionUtils.getField(field, whole));
        }
        new Reflected(copy)
                .set(
                        "adaptedInterceptors",
                        new Reflected(whole).field("adaptedInterceptors").as(List.class));
        Reflected registry = new Reflected(copy).field("mappingRegistry");
        Reflected corsLookup = new Reflected(whole).field("mappingRegistry").field("corsLookup");
        for (RequestMappingInfo info : infos) {
            HandlerMethod method = requireNonNull(methods.get(info));
            registry.call("register", info, method.getBean(), method.getMethod());
        }
        registry.set("corsLookup", corsLookup.as(Map.class));
        return copy;
    }

    private static List<String> segments(String path) {
        return List.of(StringUtils.tokenizeToStringArray(path, "/", false, true));
    }

    /** The index ignores letter case and file extensions, because the application's matching may ignore them. */
    private static String stem(String segment) {
        int dot = segment.indexOf('.');
        return (dot < 0 ? segment : segment.substring(0, dot)).strip().toLowerCase(Locale.ROOT);
    }
}
