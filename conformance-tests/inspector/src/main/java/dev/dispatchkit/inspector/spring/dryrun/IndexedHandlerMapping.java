package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.spring.read.MappingIndex;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Precedes a handler mapping with thousands of methods, and looks up dry runs in a {@link MappingIndex} to save time.
 * It ignores all other requests.
 */
final class IndexedHandlerMapping implements HandlerMapping {
    /** Spring's own look-up is fast enough for this many methods. */
    private static final int HUGE = 2000;

    private final Function<HttpServletRequest, HandlerMapping> index;

    private IndexedHandlerMapping(HandlerMapping whole) {
        index = MappingIndex.of(whole);
    }

    static void install(DispatcherServlet servlet) {
        List<HandlerMapping> theirs = requireNonNull(servlet.getHandlerMappings());
        List<HandlerMapping> all = new ArrayList<>();
        for (HandlerMapping mapping : theirs) {
            if (mapping instanceof IndexedHandlerMapping) {
                return;
            }
            if (mapping instanceof RequestMappingHandlerMapping methods
                    && methods.getHandlerMethods().size() > HUGE) {
                all.add(new IndexedHandlerMapping(mapping));
            }
            all.add(mapping);
        }
        if (all.size() > theirs.size()) {
            new Reflected(servlet).set("handlerMappings", all);
        }
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        return TracedRequest.of(request).filter(TracedRequest::isDry).isPresent()
                ? index.apply(request).getHandler(request)
                : null;
    }
}
