package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.MethodSecurity;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * Asks Spring Security's method interceptors whether the caller may call a handler, provided that this runs no
 * application code.
 */
final class MethodSecurityCheck {
    private static final TracedRequest.Part PART =
            new TracedRequest.Part("method security", "Spring Security", TracedRequest.Part.Kind.PLAIN);

    /** Aborts the interceptor at the point where it would call the handler. */
    private static final class AccessGrantedException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private MethodSecurityCheck() {}

    /** Throws the exception that Spring Security would throw for the real call. */
    static void ask(HandlerMethod handler, TracedRequest traced) {
        MethodSecurity.Guard guard = MethodSecurity.guard(handler);
        if (guard == MethodSecurity.Guard.PLAIN
                && handler.getBean() instanceof Advised proxy
                && !traced.skips(PART.name())) {
            traced.entered(PART);
            Stream.of(proxy.getAdvisors()).forEach(advisor -> ask(advisor, handler));
            traced.passed();
        } else if (guard != MethodSecurity.Guard.NONE) {
            traced.undecided();
        }
    }

    private static void ask(Advisor advisor, HandlerMethod handler) {
        Method method = handler.getMethod();
        if (advisor instanceof PointcutAdvisor chosen
                && advisor.getAdvice() instanceof MethodInterceptor aspect
                && aspect.getClass().getName().startsWith("org.springframework.security.")
                && chosen.getPointcut().getMethodMatcher().matches(method, Handlers.typeOf(handler.getBean()))) {
            try {
                new Reflected(aspect)
                        .call(
                                "invoke",
                                Proxies.of(
                                        MethodInvocation.class, (proxy, asked, arguments) -> switch (asked.getName()) {
                                            case "getMethod", "getStaticPart" -> method;
                                            case "getThis" ->
                                                requireNonNullElse(
                                                        AopProxyUtils.getSingletonTarget(handler.getBean()),
                                                        handler.getBean());
                                            case "getArguments" -> new Object[method.getParameterCount()];
                                            case "proceed" -> throw new AccessGrantedException();
                                            default -> asked.invoke(method, arguments);
                                        }));
            } catch (AccessGrantedException e) {
                // This interceptor admits the caller, so the next one is asked.
            }
        }
    }
}
