package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.instrument.BypassableFilter;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.instrument.ResolvedBy;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.spring.dryrun.PasswordCheckCache;
import dev.dispatchkit.inspector.spring.dryrun.TestLogin;
import dev.dispatchkit.inspector.spring.dryrun.TestUserFilter;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.SecurityChains;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;

/** Instruments the filter that holds Spring Security's filter chains. */
public record SecurityInstrumenter(Filter filter, PasswordCheckCache passwords) implements Instrumenter {
    public SecurityInstrumenter(Filter filter) {
        this(filter, new PasswordCheckCache());
    }

    @Override
    public void installBypass(Bypass bypass) {
        for (Reflected chain : SecurityChains.chains(filter).toList()) {
            if (chain.fieldIfAny("filters").isPresent()) {
                List<Filter> members = SecurityChains.members(chain);
                members.forEach(passwords::install);
                TestLogin login = new TestLogin(members);
                chain.set(
                        "filters",
                        members.stream()
                                .<Filter>map(member ->
                                        new BypassableFilter(new TestUserFilter(member, login), part(member), bypass))
                                .collect(Collectors.toCollection(ArrayList::new)));
            }
        }
    }

    private static TracedRequest.Part part(Filter member) {
        Class<?> type = Handlers.typeOf(member);
        return new TracedRequest.Part(
                Names.of(type),
                Names.ofGuard(type, Names.of(type)),
                Names.isOwn(type) ? TracedRequest.Part.Kind.LOGIN : TracedRequest.Part.Kind.PLAIN);
    }

    @Override
    public void prepareDryRuns() {
        passwords.forget();
    }

    @Override
    public void reportExceptionHandlers() {
        Reflected handler = SecurityChains.proxy(filter).field("requestRejectedHandler");
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.security.web.firewall.RequestRejectedHandler",
                SecurityInstrumenter.class.getClassLoader());
        SecurityChains.proxy(filter).set("requestRejectedHandler", Proxies.of(type, (proxy, method, arguments) -> {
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
