package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** Whether an application can be given servlets of the fixture's, and stay as it is. */
public final class FixtureServlets {
    private static final String REGISTRY =
            "org.springframework.security.config.annotation.web.AbstractRequestMatcherRegistry";

    /** These ask Spring Security about a made-up request, which cannot say what servlet it is for. */
    private static final List<String> TEMPLATE_TAGS = List.of(
            "org.thymeleaf.extras.springsecurity5.dialect.SpringSecurityDialect",
            "org.thymeleaf.extras.springsecurity6.dialect.SpringSecurityDialect",
            "org.springframework.security.taglibs.authz.AbstractAuthorizeTag");

    private FixtureServlets() {}

    /** The root is the fixture's path below the context path. */
    public static boolean areWanted(String root) {
        return Launch.extent() == Launch.Extent.WHOLE && !upsetSecurity(root);
    }

    /**
     * From 5.8.5 until 7, Spring Security counts the servlets, to tell what {@code requestMatchers("/path")} means. The first
     * of those releases take none beside the dispatcher. The later ones take plain servlets, if the dispatcher is at the root.
     */
    private static boolean upsetSecurity(String root) {
        if (!SpringStack.isPresent(REGISTRY)) {
            return false;
        }
        Class<?> registry = ClassUtils.resolveClassName(REGISTRY, FixtureServlets.class.getClassLoader());
        boolean counts = Stream.of(registry.getDeclaredMethods())
                .anyMatch(method -> method.getName().equals("hasDispatcherServlet"));
        return counts
                && (!SpringStack.isPresent(REGISTRY + "$DispatcherServletDelegatingRequestMatcher")
                        || !root.equals("/conformance")
                        || TEMPLATE_TAGS.stream().anyMatch(SpringStack::isPresent));
    }
}
