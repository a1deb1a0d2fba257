package dev.dispatchkit.inspector.core.frameworks;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.rest.RestFramework;
import dev.dispatchkit.inspector.spring.SpringFramework;
import dev.dispatchkit.inspector.spring.dryrun.MethodSecurityCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The web frameworks that the inspector supports. To support another one, implement {@link Framework} and add it to
 * {@link #present}, behind a check that the application has the framework's classes.
 *
 * <p>Only dispatchkit's own runtime is not listed here. This class is also compiled for {@code javax.servlet}, where the
 * runtime does not exist, so {@code RoutesWiring} registers the runtime's provider itself.
 */
public final class Frameworks {
    private Frameworks() {}

    /**
     * Returns a provider for each framework on the application's class path. Spring's provider is included even if the
     * application has no DispatcherServlet, because Spring Security can protect any framework.
     *
     * @param embedded tells whether the application starts its own server
     */
    public static List<Framework> present(BooleanSupplier embedded) {
        List<Framework> all = new ArrayList<>();
        MethodGuard guard = MethodGuard.NONE;
        if (Names.exists("org.springframework.web.util.ServletRequestPathUtils")) {
            all.add(new SpringFramework(embedded));
            guard = new MethodSecurityCheck();
        }
        all.addAll(RestFramework.present(guard));
        return all;
    }
}
