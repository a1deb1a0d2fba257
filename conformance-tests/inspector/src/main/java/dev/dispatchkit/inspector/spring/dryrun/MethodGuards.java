package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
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

/** Asks Spring Security's own aspects whether the caller may call a handler, where that takes no code of the application. */
final class MethodGuards {
    private static final DryRun.Part PART =
            new DryRun.Part("method security", "Spring Security", DryRun.Part.Kind.PLAIN);

    /** Ends an aspect's work at the point where it would go on to the method. */
    private static final class Admitted extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private MethodGuards() {}

    /** Throws what the real call would. */
    static void ask(HandlerMethod handler, DryRun run) {
        MethodSecurity.Guard guard = MethodSecurity.guard(handler);
        if (guard == MethodSecurity.Guard.PLAIN
                && handler.getBean() instanceof Advised proxy
                && !run.skips(PART.name())) {
            run.entered(PART);
            Stream.of(proxy.getAdvisors()).forEach(advisor -> ask(advisor, handler));
            run.passed();
        } else if (guard != MethodSecurity.Guard.NONE) {
            run.undecided();
        }
    }

    private static void ask(Advisor advisor, HandlerMethod handler) {
        Method method = handler.getMethod();
        if (advisor instanceof PointcutAdvisor chosen
                && advisor.getAdvice() instanceof MethodInterceptor aspect
                && aspect.getClass().getName().startsWith("org.springframework.security.")
                && chosen.getPointcut().getMethodMatcher().matches(method, Handlers.typeOf(handler.getBean()))) {
            try {
                new Peek(aspect)
                        .call(
                                "invoke",
                                Stubs.of(MethodInvocation.class, (proxy, asked, arguments) -> switch (asked.getName()) {
                                    case "getMethod", "getStaticPart" -> method;
                                    case "getThis" ->
                                        requireNonNullElse(
                                                AopProxyUtils.getSingletonTarget(handler.getBean()), handler.getBean());
                                    case "getArguments" -> new Object[method.getParameterCount()];
                                    case "proceed" -> throw new Admitted();
                                    default -> asked.invoke(method, arguments);
                                }));
            } catch (Admitted e) {
                // On to the next aspect.
            }
        }
    }
}
