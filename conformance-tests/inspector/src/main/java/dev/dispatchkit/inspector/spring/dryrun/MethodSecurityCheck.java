package dev.dispatchkit.inspector.spring.dryrun;

import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.spring.read.Aspects;
import dev.dispatchkit.inspector.spring.read.BeanMethod;
import dev.dispatchkit.inspector.spring.read.MethodSecurity;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.util.ReflectionUtils;

/**
 * Asks Spring Security's method interceptors whether the caller may call a handler, provided that this runs no
 * application code.
 */
public final class MethodSecurityCheck implements MethodGuard {
    private static final TracedRequest.Part PART =
            new TracedRequest.Part("method security", "Spring Security", TracedRequest.Part.Kind.PLAIN);

    @Override
    public List<String> roles(Class<?> type, Method method) {
        return MethodSecurity.roles(type, method);
    }

    @Override
    public void check(Object target, Method method, TracedRequest traced) {
        ask(BeanMethod.of(target, method), traced);
    }

    /** Throws the exception that Spring Security would throw for the real call. */
    static void ask(BeanMethod called, TracedRequest traced) {
        MethodSecurity.Guard guard = MethodSecurity.guard(called);
        if (guard == MethodSecurity.Guard.PLAIN
                && called.bean() instanceof Advised proxy
                && !traced.skips(PART.name())) {
            traced.entered(PART);
            askEach(proxy, called.method(), traced.isOfWholeEdition());
            traced.passed();
        } else if (guard != MethodSecurity.Guard.NONE) {
            traced.undecided();
        }
    }

    /**
     * Proxies can be nested. The proxy of a request-scoped or a lazy bean has no interceptor of Spring Security, and
     * passes each call on to another proxy that has.
     */
    private static void askEach(Advised proxy, Method method, boolean nested) {
        Aspects.runUpToMethod(proxy, method, new Object[method.getParameterCount()], "org.springframework.security.");
        if (!nested) {
            return;
        }
        TargetSource source = proxy.getTargetSource();
        try {
            Object target = source.getTarget();
            try {
                if (target instanceof Advised inner) {
                    askEach(inner, method, true);
                }
            } finally {
                if (target != null && !source.isStatic()) {
                    source.releaseTarget(target);
                }
            }
        } catch (Exception e) {
            ReflectionUtils.rethrowRuntimeException(e);
        }
    }
}
