package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.aspectj.AbstractAspectJAdvice;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;

/** Runs some of the interceptors of a bean's proxy, and stops each of them before it calls the bean. */
public final class Aspects {
    /** Aborts an interceptor at the point where it would call the method. */
    private static final class ProceededException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Aspects() {}

    /**
     * Throws what one of the interceptors throws. It does nothing for a bean that is no proxy.
     *
     * @param packagePrefix only the interceptors whose class name starts with this are run
     */
    public static void runUpToMethod(Object bean, Method method, @Nullable Object[] arguments, String packagePrefix) {
        if (!(bean instanceof Advised proxy)) {
            return;
        }
        for (Advisor advisor : proxy.getAdvisors()) {
            if (advisor instanceof PointcutAdvisor chosen
                    && advisor.getAdvice() instanceof MethodInterceptor aspect
                    && aspect.getClass().getName().startsWith(packagePrefix)
                    && chosen.getPointcut()
                            .getMethodMatcher()
                            .matches(method, requireNonNullElse(proxy.getTargetClass(), proxy.getClass()))) {
                run(aspect, requireNonNullElse(AopProxyUtils.getSingletonTarget(proxy), proxy), method, arguments);
            }
        }
    }

    /** Returns the class of each aspect and method interceptor of the bean's proxy. */
    static List<Class<?>> classesAround(Object bean) {
        if (!(bean instanceof Advised proxy)) {
            return List.of();
        }
        return Stream.of(proxy.getAdvisors())
                .map(Advisor::getAdvice)
                .<Class<?>>map(advice -> advice instanceof AbstractAspectJAdvice aspect
                        ? aspect.getAspectJAdviceMethod().getDeclaringClass()
                        : advice.getClass())
                .toList();
    }

    private static void run(MethodInterceptor aspect, Object target, Method method, @Nullable Object[] arguments) {
        MethodInvocation invocation =
                Proxies.of(MethodInvocation.class, (proxy, asked, given) -> switch (asked.getName()) {
                    case "getMethod", "getStaticPart" -> method;
                    case "getThis" -> target;
                    case "getArguments" -> arguments;
                    case "proceed" -> throw new ProceededException();
                    default -> asked.invoke(method, given);
                });
        try {
            new Reflected(aspect).call("invoke", invocation);
        } catch (ProceededException e) {
            // This interceptor has no objection.
        }
    }
}
