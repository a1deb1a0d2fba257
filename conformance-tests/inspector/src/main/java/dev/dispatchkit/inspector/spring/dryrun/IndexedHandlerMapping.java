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

/**
 * Precedes a large handler mapping, and looks up dry runs in a {@link MappingIndex} to save time. It ignores all other
 * requests.
 */
final class IndexedHandlerMapping implements HandlerMapping {
    private final Function<HttpServletRequest, HandlerMapping> index;

    /** The mappings after the large one. If they were not asked here, a near miss would search the large one whole. */
    private final List<HandlerMapping> later;

    private IndexedHandlerMapping(HandlerMapping whole, List<HandlerMapping> later) {
        this.index = MappingIndex.of(whole);
        this.later = List.copyOf(later);
    }

    static void install(DispatcherServlet servlet) {
        List<HandlerMapping> theirs = requireNonNull(servlet.getHandlerMappings());
        if (theirs.stream().anyMatch(IndexedHandlerMapping.class::isInstance)) {
            return;
        }
        List<HandlerMapping> all = new ArrayList<>();
        for (int i = 0; i < theirs.size(); i++) {
            if (MappingIndex.suits(theirs.get(i))) {
                all.add(new IndexedHandlerMapping(theirs.get(i), theirs.subList(i + 1, theirs.size())));
            }
            all.add(theirs.get(i));
        }
        if (all.size() > theirs.size()) {
            new Reflected(servlet).set("handlerMappings", all);
        }
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        if (TracedRequest.of(request).filter(TracedRequest::isDry).isEmpty()) {
            return null;
        }
        HandlerExecutionChain chain = index.apply(request).getHandler(request);
        for (int i = 0; chain == null && i < later.size(); i++) {
            chain = later.get(i).getHandler(request);
        }
        return chain;
    }
}
