package dev.dispatchkit.suite.launch;

import dev.dispatchkit.suite.io.NoVerdictException;
import java.util.List;
import java.util.Set;

/**
 * What an application is built on, and so which fixture joins it.
 *
 * @param fixture the jars to add
 * @param tomcat the release of Tomcat that fits, should it need one
 */
record Stack(Kind kind, List<String> fixture, int tomcat) {
    enum Kind {
        BOOT,
        SPRING,
        RUNTIME
    }

    private static final String MVC = "org.springframework.web.servlet.DispatcherServlet";
    private static final String SPRING_5_3 = "org.springframework.web.util.ServletRequestPathUtils";
    private static final String SPRING_6 = "org.springframework.http.ProblemDetail";
    private static final String SPRING_7 = "org.springframework.web.accept.ApiVersionStrategy";
    private static final String BOOT = "org.springframework.boot.SpringApplication";
    private static final String WEBFLUX = "org.springframework.web.reactive.DispatcherHandler";
    private static final String RUNTIME = "dev.dispatchkit.runtime.application.Application";
    private static final String ADDON = "dev.dispatchkit.runtime.application.Addon";

    static Stack of(Archive archive) {
        Set<String> held = archive.holds(List.of(MVC, SPRING_5_3, SPRING_6, SPRING_7, BOOT, WEBFLUX, RUNTIME, ADDON));
        if (held.contains(ADDON) && !held.contains(MVC)) {
            return new Stack(Kind.RUNTIME, List.of("common", "reference"), 11);
        }
        String obstacle = obstacle(held, archive.mainClass().isPresent());
        if (!obstacle.isEmpty()) {
            throw new NoVerdictException(archive.file() + " " + obstacle);
        }
        boolean jakarta = held.contains(SPRING_6);
        return new Stack(
                held.contains(BOOT) ? Kind.BOOT : Kind.SPRING,
                jakarta ? List.of("common", "spring") : List.of("spring-javax"),
                held.contains(SPRING_7) ? 11 : jakarta ? 10 : 9);
    }

    private static String obstacle(Set<String> held, boolean executable) {
        if (!held.contains(MVC)) {
            return held.contains(RUNTIME)
                    ? "is built on a release of the dispatchkit runtime that --app cannot join. Build it again with this one."
                    : "is no servlet application that --app can start: it has "
                            + (held.contains(WEBFLUX) ? "Spring WebFlux, and " : "")
                            + "neither Spring MVC nor the dispatchkit runtime. `dispatchkit probe` checks any running server.";
        }
        if (!held.contains(SPRING_5_3)) {
            return "has a Spring MVC from before 5.3, the oldest that the fixture runs on. `dispatchkit probe` checks any running server.";
        }
        return executable && !held.contains(BOOT)
                ? "starts a server by itself, with Spring MVC and no Spring Boot. --app takes such an application as a WAR."
                : "";
    }
}
