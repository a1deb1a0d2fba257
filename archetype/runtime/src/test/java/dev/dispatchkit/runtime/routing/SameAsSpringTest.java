package dev.dispatchkit.runtime.routing;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.invocation.Json;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.routing.Tables.Asked;
import dev.dispatchkit.runtime.routing.Tables.Mapping;
import jakarta.servlet.ServletException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.StaticApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** Over seeded random route tables, the router picks the handler, the variables and the refusal that Spring does. */
class SameAsSpringTest {
    private static final int TABLES = Integer.getInteger("tables", 700);
    private static final int REQUESTS = 100;

    /** What is routed to. Its toString is its mapping. */
    record Target(Mapping mapping) {
        public void handle() {}
    }

    @Test
    void picksWhatSpringPicks() throws Exception {
        Map<String, Integer> kinds = new TreeMap<>();
        for (int seed = 0; seed < TABLES; seed++) {
            Tables tables = new Tables(new Random(seed));
            RequestMappingHandlerMapping spring = new RequestMappingHandlerMapping();
            spring.setApplicationContext(new StaticApplicationContext());
            spring.afterPropertiesSet();
            List<Route> routes = new ArrayList<>();
            for (int i = 0; i < 4 + seed % 30; i++) {
                add(new Target(tables.mapping()), routes, spring);
            }
            Router router = new Router(routes);
            for (int i = 0; i < REQUESTS; i++) {
                Asked asked = tables.request();
                String expected = springAnswer(spring, mock(asked));
                assertThat(ourAnswer(router, mock(asked)))
                        .as("seed %d: %s", seed, asked)
                        .isEqualTo(expected);
                kinds.merge(expected.replaceFirst("\\[.*", ""), 1, Integer::sum);
            }
        }
        assertThat(kinds)
                .containsOnlyKeys("Target", "tie", "options", "404", "405", "415", "406", "400")
                .allSatisfy((kind, count) -> assertThat(count).as(kind).isGreaterThan(100));
    }

    private static void add(Target target, List<Route> routes, RequestMappingHandlerMapping spring) throws Exception {
        Mapping mapping = target.mapping();
        Method method = Target.class.getMethod("handle");
        Conditions conditions = new Conditions(
                Set.copyOf(mapping.methods()),
                mapping.params().stream().map(NameValue::parse).collect(toSet()),
                mapping.headers().stream().map(NameValue::parse).collect(toSet()),
                TypeCondition.parseAll(mapping.consumes().stream()),
                TypeCondition.parseAll(mapping.produces().stream()),
                null);
        routes.add(new Route(
                mapping.paths().stream().map(PathPattern::parse).toList(),
                conditions,
                null,
                new Invokers(List.of(), List.of(), new Json(null), 0).prepare(target, method)));
        try {
            new Router(routes);
        } catch (StartupException duplicate) {
            routes.remove(routes.size() - 1);
            return;
        }
        spring.registerMapping(
                RequestMappingInfo.paths(array(mapping.paths()))
                        .methods(mapping.methods().stream()
                                .map(org.springframework.web.bind.annotation.RequestMethod::valueOf)
                                .toArray(org.springframework.web.bind.annotation.RequestMethod[]::new))
                        .params(array(mapping.params()))
                        .headers(array(mapping.headers()))
                        .consumes(array(mapping.consumes()))
                        .produces(array(mapping.produces()))
                        .options(spring.getBuilderConfiguration())
                        .build(),
                target,
                method);
    }

    private static String springAnswer(RequestMappingHandlerMapping spring, MockHttpServletRequest request)
            throws Exception {
        ServletRequestPathUtils.parseAndCache(request);
        try {
            HandlerExecutionChain chain = spring.getHandler(request);
            if (chain == null) {
                return "404";
            }
            Object bean = ((org.springframework.web.method.HandlerMethod) chain.getHandler()).getBean();
            return bean instanceof Target
                    ? bean + " "
                            + new TreeMap<>((Map<?, ?>)
                                    request.getAttribute(RequestMappingHandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE))
                    : "options";
        } catch (ServletException refusal) {
            return String.valueOf(((ErrorResponse) refusal).getStatusCode().value());
        } catch (IllegalStateException e) {
            assertThat(e).hasMessageStartingWith("Ambiguous");
            return "tie";
        }
    }

    private static String ourAnswer(Router router, MockHttpServletRequest request) {
        try {
            HandlerChain chain = router.getHandler(request, RequestPath.of(request));
            if (chain == null) {
                return "404";
            }
            return chain.handler() instanceof Match match
                    ? match.getBean() + " " + new TreeMap<>(match.getPathVariables())
                    : "options";
        } catch (ResponseStatusException refusal) {
            return String.valueOf(refusal.getStatusCode().value());
        } catch (IllegalStateException e) {
            assertThat(e).hasMessageStartingWith("Two mappings match");
            return "tie";
        }
    }

    private static MockHttpServletRequest mock(Asked asked) {
        MockHttpServletRequest request = new MockHttpServletRequest(asked.method(), asked.path());
        request.setParameters(asked.params());
        asked.headers().forEach(request::addHeader);
        return request;
    }

    private static String[] array(List<String> values) {
        return values.toArray(String[]::new);
    }
}
