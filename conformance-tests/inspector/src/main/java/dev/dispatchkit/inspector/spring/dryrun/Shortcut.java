package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.spring.read.Shortlist;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Stands before a mapping of thousands of methods, and looks a dry run up in its {@link Shortlist}. Any other request passes it by. */
final class Shortcut implements HandlerMapping {
    /** Up to here, the time that Spring's own look-up takes can be afforded. */
    private static final int HUGE = 2000;

    private final Function<HttpServletRequest, HandlerMapping> shortlist;

    private Shortcut(HandlerMapping whole) {
        shortlist = Shortlist.of(whole);
    }

    static void join(DispatcherServlet servlet) {
        List<HandlerMapping> theirs = requireNonNull(servlet.getHandlerMappings());
        List<HandlerMapping> all = new ArrayList<>();
        for (HandlerMapping mapping : theirs) {
            if (mapping instanceof Shortcut) {
                return;
            }
            if (mapping instanceof RequestMappingHandlerMapping methods
                    && methods.getHandlerMethods().size() > HUGE) {
                all.add(new Shortcut(mapping));
            }
            all.add(mapping);
        }
        if (all.size() > theirs.size()) {
            new Peek(servlet).set("handlerMappings", all);
        }
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        return DryRun.of(request).filter(DryRun::isDry).isPresent()
                ? shortlist.apply(request).getHandler(request)
                : null;
    }
}
