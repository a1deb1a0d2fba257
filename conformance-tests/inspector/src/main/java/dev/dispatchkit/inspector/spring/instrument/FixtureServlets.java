package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** Decides whether the fixture's own servlets can be added without changing the application's behaviour. */
public final class FixtureServlets {
    private static final String REGISTRY =
            "org.springframework.security.config.annotation.web.AbstractRequestMatcherRegistry";

    /** These tags ask Spring Security about a dummy request, which cannot tell which servlet it is for. */
    private static final List<String> TEMPLATE_TAGS = List.of(
            "org.thymeleaf.extras.springsecurity5.dialect.SpringSecurityDialect",
            "org.thymeleaf.extras.springsecurity6.dialect.SpringSecurityDialect",
            "org.springframework.security.taglibs.authz.AbstractAuthorizeTag");

    private FixtureServlets() {}

    /** Returns whether to add the servlets under this root, which is the fixture's path below the context path. */
    public static boolean areWanted(String root) {
        return Launch.extent() == Launch.Extent.WHOLE && !upsetSecurity(root);
    }

    /**
     * From version 5.8.5 until version 7, Spring Security counts the servlets to decide what
     * {@code requestMatchers("/path")} means. The first of these versions accept no servlet besides the dispatcher. The
     * later ones accept plain servlets if the dispatcher is mapped to the root.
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
