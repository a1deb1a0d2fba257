package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.core.servlet.SuiteTraffic;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Keeps dry runs and the fixture's requests out of the application's Micrometer observations and its Logback log.
 * Either library may be absent.
 */
final class TelemetryExclusion {
    private static final String OBSERVATION = "io.micrometer.observation.Observation";

    private static final Set<ApplicationContext> INSTALLED = Collections.newSetFromMap(new WeakHashMap<>());

    private TelemetryExclusion() {}

    static synchronized void install(ApplicationContext application) {
        if (!INSTALLED.add(application)) {
            return;
        }
        if (SpringStack.isPresent(OBSERVATION + "Predicate")) {
            Object identity = new Object();
            Object unlessFixture = Proxies.of(
                    type(OBSERVATION + "Predicate"),
                    (proxy, method, arguments) -> method.getName().equals("test")
                            ? !SuiteTraffic.isOnThisThread()
                            : method.invoke(identity, arguments));
            application
                    .getBeansOfType(type(OBSERVATION + "Registry"))
                    .values()
                    .forEach(one ->
                            new Reflected(one).call("observationConfig").call("observationPredicate", unlessFixture));
        }
        if (SpringStack.isPresent("ch.qos.logback.classic.LoggerContext")) {
            ((DefaultSingletonBeanRegistry) application.getAutowireCapableBeanFactory())
                    .registerDisposableBean(Servlets.NAMES + "quiet-log", LogSuppressor.install()::run);
        }
    }

    private static Class<?> type(String name) {
        return ClassUtils.resolveClassName(name, TelemetryExclusion.class.getClassLoader());
    }
}
