package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Set;

/** Recognises filters that act as a servlet, because they run handlers themselves. */
public final class FrontControllers {
    /**
     * These are the filters of web frameworks. A filter that also implements {@link Servlet} is treated in the same
     * way.
     */
    private static final Set<String> KNOWN = Set.of(
            "StrutsPrepareAndExecuteFilter",
            "StrutsExecuteFilter",
            "WicketFilter",
            "GuiceFilter",
            "FilterDispatcher",
            "SparkFilter",
            "TapestryFilter",
            "JFinalFilter",
            "DynamicMappingFilter",
            "NutFilter",
            "VRaptor",
            "ScalatraFilter",
            "LiftFilter",
            "JavalinFilter",
            "PippoFilter");

    private FrontControllers() {}

    public static boolean isOne(Filter filter) {
        return filter instanceof Servlet || KNOWN.stream().anyMatch(new Reflected(filter)::is);
    }
}
