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

/**
 * Adds the fixture to a Spring Boot application, and reports the progress of its start. The suite names a subclass in a
 * {@code spring.factories} file.
 */
public abstract class BootLaunch implements ApplicationContextInitializer<ConfigurableApplicationContext>, Ordered {
    /** Returns the only bean that is added to the application. */
    protected abstract Object wiring(ConfigurableApplicationContext context);

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        if (!(context instanceof WebApplicationContext web)) {
            context.addApplicationListener(event -> {
                // Spring Cloud's bootstrap context may start long before the application's own.
                if (event instanceof ApplicationReadyEvent && !"bootstrap".equals(context.getId())) {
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

    /** Reports the stages of the start. Events from a child context, such as Actuator's, are ignored. */
    private static void onEvent(ApplicationEvent event, WebApplicationContext context) {
        if (event instanceof ApplicationFailedEvent failure && context.equals(failure.getApplicationContext())) {
            // The causes are printed because the application may log only to a file.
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

    /** Runs last, so that no other initializer puts a property source in front of the fixture's. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
