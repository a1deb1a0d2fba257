package dev.dispatchkit.inspector.spring.join;

import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Keeps the fixture's requests out of the application's metrics and its log. Each library may be absent. */
final class Unobserved {
    private static final String OBSERVATION = "io.micrometer.observation.Observation";

    private Unobserved() {}

    static void in(ApplicationContext application) {
        if (SpringStack.isPresent(OBSERVATION + "Predicate")) {
            Object identity = new Object();
            Object unlessFixture = Stubs.of(
                    type(OBSERVATION + "Predicate"),
                    (proxy, method, arguments) -> method.getName().equals("test")
                            ? !FixtureRequests.isCurrent()
                            : method.invoke(identity, arguments));
            application
                    .getBeansOfType(type(OBSERVATION + "Registry"))
                    .values()
                    .forEach(
                            one -> new Peek(one).call("observationConfig").call("observationPredicate", unlessFixture));
        }
        if (SpringStack.isPresent("ch.qos.logback.classic.LoggerContext")) {
            ((DefaultSingletonBeanRegistry) application.getAutowireCapableBeanFactory())
                    .registerDisposableBean(Servlets.NAMES + "quiet-log", QuietLog.install()::run);
        }
    }

    private static Class<?> type(String name) {
        return ClassUtils.resolveClassName(name, Unobserved.class.getClassLoader());
    }
}
