package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Set;

/** Knows the filters that do a servlet's work. */
public final class FrontControllers {
    /** These are frameworks, which run handlers by themselves. So is a filter that is a servlet too. */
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
