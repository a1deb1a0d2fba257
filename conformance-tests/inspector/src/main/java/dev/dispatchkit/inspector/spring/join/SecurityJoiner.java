package dev.dispatchkit.inspector.spring.join;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.BypassableFilter;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.join.ResolvedBy;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.spring.dryrun.CheckedPasswords;
import dev.dispatchkit.inspector.spring.dryrun.SecurityMember;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.Security;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;

/** Joins the filter that holds Spring Security's chains. */
public record SecurityJoiner(Filter filter, CheckedPasswords passwords) implements Joiner {
    public SecurityJoiner(Filter filter) {
        this(filter, new CheckedPasswords());
    }

    @Override
    public void admit(Bypass bypass) {
        for (Peek chain : Security.chains(filter).toList()) {
            if (chain.fieldIfAny("filters").isPresent()) {
                List<Filter> members = Security.members(chain);
                members.forEach(passwords::join);
                boolean keepsLogin = SecurityMember.keepsLogin(members);
                chain.set(
                        "filters",
                        members.stream()
                                .<Filter>map(member -> new BypassableFilter(
                                        new SecurityMember(member, keepsLogin), part(member), bypass))
                                .collect(Collectors.toCollection(ArrayList::new)));
            }
        }
    }

    private static DryRun.Part part(Filter member) {
        Class<?> type = Handlers.typeOf(member);
        return new DryRun.Part(
                Names.of(type),
                Names.ofGuard(type, Names.of(type)),
                Names.isOwn(type) ? DryRun.Part.Kind.LOGIN : DryRun.Part.Kind.PLAIN);
    }

    @Override
    public void prepareDryRuns() {
        passwords.forget();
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
