package dev.dispatchkit.inspector.spring.join;

import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.core.servlet.Quiet;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Keeps dry runs and the fixture's requests out of the application's metrics and its log. Each library may be absent. */
final class Unobserved {
    private static final String OBSERVATION = "io.micrometer.observation.Observation";

    private static final Set<ApplicationContext> JOINED = Collections.newSetFromMap(new WeakHashMap<>());

    private Unobserved() {}

    static synchronized void in(ApplicationContext application) {
        if (!JOINED.add(application)) {
            return;
        }
        if (SpringStack.isPresent(OBSERVATION + "Predicate")) {
            Object identity = new Object();
            Object unlessFixture = Stubs.of(
                    type(OBSERVATION + "Predicate"),
                    (proxy, method, arguments) ->
                            method.getName().equals("test") ? !Quiet.isWanted() : method.invoke(identity, arguments));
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
