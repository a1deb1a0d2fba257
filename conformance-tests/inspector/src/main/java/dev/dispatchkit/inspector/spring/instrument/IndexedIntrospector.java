package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.SampleRequest;
import dev.dispatchkit.inspector.core.servlet.SuiteTraffic;
import dev.dispatchkit.inspector.spring.read.MappingIndex;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Has Spring's {@code HandlerMappingIntrospector} look up the suite's requests in a {@link MappingIndex}. Spring
 * Security asks the introspector for a request's handler mapping for every rule that is written with
 * {@code requestMatchers(String)}, and each answer would otherwise try all of the application's patterns. Other
 * requests go to the application's mapping as before.
 */
final class IndexedIntrospector {
    /** Spring 7 has deprecated both types for removal, so they are used by name. */
    private static final String INTROSPECTOR = "org.springframework.web.servlet.handler.HandlerMappingIntrospector";

    private static final String MATCHABLE = "org.springframework.web.servlet.handler.MatchableHandlerMapping";

    private static final String CACHED = IndexedIntrospector.class.getName();

    private IndexedIntrospector() {}

    /** Does nothing unless one of the servlet's mappings is large. A second call changes nothing more. */
    static void install(ApplicationContext context, List<HandlerMapping> mappings) {
        if (mappings.stream().anyMatch(MappingIndex::suits) && SpringStack.isPresent(INTROSPECTOR)) {
            BeanFactoryUtils.beansOfTypeIncludingAncestors(context, type(INTROSPECTOR), false, false)
                    .values()
                    .forEach(introspector -> install(new Reflected(introspector)));
        }
    }

    private static void install(Reflected introspector) {
        List<HandlerMapping> mappings = introspector.call("getHandlerMappings").items().stream()
                .map(one -> one.as(HandlerMapping.class))
                .map(mapping -> MappingIndex.suits(mapping) ? replace(mapping, introspector) : mapping)
                .toList();
        introspector.set("handlerMappings", mappings);
    }

    /**
     * The introspector keeps a matcher of path patterns for each mapping, in a map whose name differs between releases.
     * The replacement must get the same matcher.
     */
    private static HandlerMapping replace(HandlerMapping whole, Reflected introspector) {
        HandlerMapping indexed = indexed(whole, introspector);
        introspector.fields().forEach((field, held) -> {
            if (held.value() instanceof Map<?, ?> matchers && matchers.containsKey(whole)) {
                Map<Object, Object> renewed = new HashMap<>(matchers);
                renewed.put(indexed, renewed.remove(whole));
                introspector.set(field.getName(), renewed);
            }
        });
        return indexed;
    }

    private static HandlerMapping indexed(HandlerMapping whole, Reflected introspector) {
        Function<HttpServletRequest, HandlerMapping> index = MappingIndex.of(whole);
        return (HandlerMapping) Proxies.of(type(MATCHABLE), (proxy, method, arguments) -> {
            if (method.getName().equals("getHandler")) {
                HttpServletRequest request = (HttpServletRequest) arguments[0];
                Optional<SampleRequest> sample = sampleIn(request);
                sample.ifPresent(one -> cacheOnce(one, introspector));
                boolean fromSuite = sample.isPresent() || SuiteTraffic.DRY_RUN.isOn();
                return (fromSuite ? index.apply(request) : whole).getHandler(request);
            }
            try {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(whole, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private static Optional<SampleRequest> sampleIn(ServletRequest request) {
        if (request instanceof SampleRequest sample) {
            return Optional.of(sample);
        }
        return request instanceof ServletRequestWrapper wrapper ? sampleIn(wrapper.getRequest()) : Optional.empty();
    }

    /**
     * For a real request, a filter of Spring Security has the introspector keep its answer for all rules. A sample passes
     * no filter, so the first rule's look-up does that instead. Older releases of Spring have no such cache.
     */
    private static void cacheOnce(SampleRequest sample, Reflected introspector) {
        if (sample.getAttribute(CACHED) == null && introspector.has("setCache")) {
            sample.setAttribute(CACHED, true);
            introspector.call("setCache", sample);
        }
    }

    private static Class<?> type(String name) {
        return ClassUtils.resolveClassName(name, IndexedIntrospector.class.getClassLoader());
    }
}
