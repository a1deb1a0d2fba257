package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Reads the exception resolvers of a DispatcherServlet. */
public final class Resolvers {
    private Resolvers() {}

    /** Returns the resolvers in the order in which they are asked, with composites flattened. */
    public static List<HandlerExceptionResolver> of(DispatcherServlet servlet) {
        return within(new Reflected(servlet).field("handlerExceptionResolvers")).toList();
    }

    private static Stream<HandlerExceptionResolver> within(Reflected list) {
        return list.items().stream().flatMap(one -> {
            if (one.value() instanceof Wrapper wrapper) {
                return Stream.of((HandlerExceptionResolver) wrapper.wrapped());
            }
            return one.fieldIfAny("resolvers").isPresent()
                    ? within(one.fieldIfAny("resolvers"))
                    : Stream.of(one.as(HandlerExceptionResolver.class));
        });
    }
}
