package dev.dispatchkit.suite.launch;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What an application is built on, and so which fixture joins it.
 *
 * @param jars those of the {@link Payload} to add
 * @param tomcat the release of Tomcat that fits, should it need one
 */
record Stack(Kind kind, List<String> jars, int tomcat) {
    enum Kind {
        BOOT,
        SPRING,
        RUNTIME
    }

    /** The message goes on from the file's name. */
    static final class Unfit extends Exception {
        private static final long serialVersionUID = 1;

        Unfit(String why) {
            super(why);
        }
    }

    static final String COMMON = "dispatchkit-fixture-common.jar";
    static final String ON_SPRING = "dispatchkit-fixture-spring.jar";
    static final String ON_SPRING_5 = "dispatchkit-fixture-spring-javax.jar";
    static final String ON_RUNTIME = "dispatchkit-fixture-reference.jar";
    static final String BOOT_HOOK = "dispatchkit-hook.jar";

    private static final String MVC = "org.springframework.web.servlet.DispatcherServlet";
    private static final String SPRING_5_3 = "org.springframework.web.util.ServletRequestPathUtils";
    private static final String SPRING_6 = "org.springframework.http.ProblemDetail";
    private static final String SPRING_7 = "org.springframework.web.accept.ApiVersionStrategy";
    static final String BOOT = "org.springframework.boot.SpringApplication";
    private static final String WEBFLUX = "org.springframework.web.reactive.DispatcherHandler";
    private static final String RUNTIME = "dev.dispatchkit.runtime.application.Application";
    private static final String ADDON = "dev.dispatchkit.runtime.application.Addon";

    /** @param loader the application's, which is only asked for resources */
    static Stack of(ClassLoader loader, boolean executable) throws Unfit {
        Set<String> held = Stream.of(MVC, SPRING_5_3, SPRING_6, SPRING_7, BOOT, WEBFLUX, RUNTIME, ADDON)
                .filter(name -> loader.getResource(name.replace('.', '/') + ".class") != null)
                .collect(toSet());
        if (held.contains(ADDON) && !held.contains(MVC)) {
            return new Stack(Kind.RUNTIME, List.of(COMMON, ON_RUNTIME), 11);
        }
        String obstacle = obstacle(held, executable);
        if (!obstacle.isEmpty()) {
            throw new Unfit(obstacle);
        }
        boolean jakarta = held.contains(SPRING_6);
        List<String> jars = new ArrayList<>(jakarta ? List.of(COMMON, ON_SPRING) : List.of(ON_SPRING_5));
        if (held.contains(BOOT)) {
            jars.add(BOOT_HOOK);
        }
        return new Stack(
                held.contains(BOOT) ? Kind.BOOT : Kind.SPRING, jars, held.contains(SPRING_7) ? 11 : jakarta ? 10 : 9);
    }

    /** System properties. On Spring the fixture sets what it needs by itself, and the address holds even if it is never called. */
    Map<String, String> settings(int port) {
        return kind != Kind.RUNTIME
                ? Map.of("server.address", "127.0.0.1")
                : Map.of(
                        "dispatchkit.addon", "dev.dispatchkit.fixture.reference.RuntimeLaunch",
                        "server.port", String.valueOf(port),
                        "server.address", "127.0.0.1",
                        "server.ssl.enabled", "false",
                        "server.shutdown.delay-seconds", "0");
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
