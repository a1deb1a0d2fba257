package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.web.context.WebApplicationContext;

/** Joins a Spring Boot application. The kit names a subclass in a {@code spring.factories} of its own. */
public abstract class BootLaunch implements ApplicationContextInitializer<ConfigurableApplicationContext>, Ordered {
    /** The one bean that the application is given. */
    protected abstract Object wiring(ConfigurableApplicationContext context);

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        if (!(context instanceof WebApplicationContext web)) {
            context.addApplicationListener(event -> {
                if (event instanceof ApplicationStartedEvent) {
                    Launch.tell(Launch.Stage.SERVERLESS, "");
                }
            });
            return;
        }
        Launch.tell(Launch.Stage.STARTING, "");
        context.addApplicationListener(event -> onEvent(event, web));
        Loopback.bind(context);
        context.addBeanFactoryPostProcessor(beans -> {
            // The application may have imported the fixture itself.
            Object wiring = wiring(context);
            if (!beans.containsBeanDefinition(wiring.getClass().getName())) {
                beans.registerSingleton("conformanceFixture", wiring);
            }
        });
    }

    /** The events of a child context, such as Actuator's, come here too. */
    private static void onEvent(ApplicationEvent event, WebApplicationContext context) {
        if (event instanceof ApplicationFailedEvent failure && context.equals(failure.getApplicationContext())) {
            // The application may log to a file alone.
            Stream.iterate(failure.getException(), Objects::nonNull, Throwable::getCause)
                    .limit(50)
                    .forEach(cause -> System.err.println("Caused by: " + cause));
            Launch.tell(Launch.Stage.FAILED, "");
        } else if (event instanceof ApplicationReadyEvent ready && context.equals(ready.getApplicationContext())) {
            Launch.tell(Launch.Stage.READY, url(context));
        } else if (event instanceof ApplicationStartedEvent started
                && context.equals(started.getApplicationContext())) {
            Launch.tell(Launch.Stage.SERVING, url(context));
        }
    }

    private static String url(WebApplicationContext context) {
        String root = SpringStack.root(context);
        return Launch.url(
                Loopback.isSecure(),
                requireNonNull(context.getServletContext()).getContextPath()
                        + root.substring(0, root.lastIndexOf('/')));
    }

    /** After every other, so that no source of settings is put before the fixture's. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
