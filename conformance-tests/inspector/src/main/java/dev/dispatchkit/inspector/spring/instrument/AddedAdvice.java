package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.spring.read.Resolvers;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.context.ApplicationContext;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Adds the fixture's controller advice to the application's exception resolver. That advice handles only the fixture's
 * exceptions.
 */
final class AddedAdvice {
    private AddedAdvice() {}

    static void install(DispatcherServlet servlet, ApplicationContext own, FixtureHandlerAdapter adapter) {
        ExceptionHandlerExceptionResolver fixtures = new ExceptionHandlerExceptionResolver();
        fixtures.setApplicationContext(own);
        new Reflected(fixtures).call("initExceptionHandlerAdviceCache");
        for (HandlerExceptionResolver resolver : Resolvers.of(servlet)) {
            if (resolver instanceof ExceptionHandlerExceptionResolver theirs) {
                // The fixture's advice goes first, because a catch-all of the application would otherwise win.
                Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice =
                        new LinkedHashMap<>(fixtures.getExceptionHandlerAdviceCache());
                advice.putAll(theirs.getExceptionHandlerAdviceCache());
                new Reflected(theirs).set("exceptionHandlerAdviceCache", advice);
                adapter.shareReturnValueHandlers(theirs);
            }
        }
    }
}
