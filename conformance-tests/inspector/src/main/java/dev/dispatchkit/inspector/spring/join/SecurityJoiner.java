package dev.dispatchkit.inspector.spring.join;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.BypassableFilter;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.join.ResolvedBy;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.Security;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;

/** Joins the filter that holds Spring Security's chains. */
public record SecurityJoiner(Filter filter) implements Joiner {
    @Override
    public void admit(Bypass bypass) {
        for (Peek chain : Security.chains(filter).toList()) {
            if (chain.fieldIfAny("filters").isPresent()) {
                chain.set(
                        "filters",
                        Security.members(chain).stream()
                                .<Filter>map(member ->
                                        new BypassableFilter(member, Names.of(Handlers.typeOf(member)), bypass))
                                .collect(Collectors.toCollection(ArrayList::new)));
            }
        }
    }

    @Override
    public void observe() {
        Peek handler = Security.proxy(filter).field("requestRejectedHandler");
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.security.web.firewall.RequestRejectedHandler",
                SecurityJoiner.class.getClassLoader());
        Security.proxy(filter).set("requestRejectedHandler", Stubs.of(type, (proxy, method, arguments) -> {
            if (method.getName().equals("handle") && FixtureRequests.isOne((HttpServletRequest) arguments[0])) {
                ResolvedBy.refused(
                        (HttpServletRequest) arguments[0],
                        (HttpServletResponse) arguments[1],
                        "Spring Security's firewall");
            }
            return handler.call(method.getName(), requireNonNullElse(arguments, new Object[0]))
                    .value();
        }));
    }
}
