package dev.dispatchkit.suite.app.launch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/**
 * What an application is built on, and so which fixture joins it.
 *
 * @param jars those of the {@link Payload} to add
 * @param tomcat the release of Tomcat that fits, should it need one
 * @param fixture whether it has a framework that the fixture's routes are written for
 */
record Stack(Kind kind, List<String> jars, int tomcat, boolean fixture) {
    enum Kind {
        BOOT,
        /** Any other WAR. */
        SERVLETS,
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
    static final String REST_HOOK = "dispatchkit-rest-hook.jar";

    private static final List<String> REST = List.of(
            "org.glassfish.jersey.servlet.ServletContainer",
            "org.jboss.resteasy.plugins.server.servlet.HttpServletDispatcher",
            "org.apache.cxf.jaxrs.JAXRSServerFactoryBean");

    /** System properties of the process. */
    static final String EXTENT = "dispatchkit.launch.extent";

    static final String REST_SETTING = "dispatchkit.launch.rest";

    private static final String OUTSIDE =
            " You can gate any server by its responses: give its URL, --start, and --requests or --paths.";
    private static final String MVC = "org.springframework.web.servlet.DispatcherServlet";
    private static final String SPRING_5_3 = "org.springframework.web.util.ServletRequestPathUtils";
    private static final String SPRING_6 = "org.springframework.http.ProblemDetail";
    private static final String SPRING_7 = "org.springframework.web.accept.ApiVersionStrategy";
    static final String BOOT = "org.springframework.boot.SpringApplication";
    private static final String WEBFLUX = "org.springframework.web.reactive.DispatcherHandler";
    private static final String RUNTIME = "dev.dispatchkit.runtime.application.Application";
    private static final String ADDON = "dev.dispatchkit.runtime.application.Addon";

    /**
     * The loader is the application's, and is only asked for resources.
     *
     * @param war present unless the file starts by itself; it tells the release of Tomcat that its classes need
     * @param whole whether the run is for the fixture's own sake
     * @param rest whether it is to look into a servlet of Jakarta REST
     */
    static Stack of(ClassLoader loader, Optional<IntSupplier> war, boolean whole, boolean rest) throws Unfit {
        Predicate<String> has = name -> loader.getResource(name.replace('.', '/') + ".class") != null;
        if (has.test(ADDON) && !has.test(MVC)) {
            return new Stack(Kind.RUNTIME, List.of(COMMON, ON_RUNTIME), 11, true);
        }
        boolean fixture = has.test(MVC) && has.test(SPRING_5_3);
        int tomcat = tomcatFor(has, war);
        String obstacle = obstacle(has, war.isPresent(), fixture, whole);
        if (!obstacle.isEmpty()) {
            throw new Unfit(obstacle);
        }
        List<String> jars = new ArrayList<>(tomcat > 9 ? List.of(COMMON, ON_SPRING) : List.of(ON_SPRING_5));
        if (has.test(BOOT)) {
            jars.add(BOOT_HOOK);
        }
        if (rest
                && has.test((tomcat > 9 ? "jakarta" : "javax") + ".ws.rs.container.PreMatching")
                && REST.stream().anyMatch(has)) {
            jars.add(REST_HOOK);
        }
        return new Stack(has.test(BOOT) ? Kind.BOOT : Kind.SERVLETS, jars, tomcat, fixture);
    }

    private static int tomcatFor(Predicate<String> has, Optional<IntSupplier> war) {
        if (has.test(SPRING_6)) {
            return has.test(SPRING_7) ? 11 : 10;
        }
        return has.test(SPRING_5_3) ? 9 : war.map(IntSupplier::getAsInt).orElse(9);
    }

    /** System properties. On Spring the fixture sets what it needs by itself, and the address holds even if it is never called. */
    Map<String, String> settings(int port) {
        Map<String, String> all = new HashMap<>(
                Map.of("server.address", "127.0.0.1", REST_SETTING, String.valueOf(jars.contains(REST_HOOK))));
        if (!fixture) {
            all.put(EXTENT, "ROUTES");
        }
        if (kind == Kind.RUNTIME) {
            all.putAll(Map.of(
                    "dispatchkit.addon",
                    "dev.dispatchkit.fixture.reference.RuntimeLaunch",
                    "server.port",
                    String.valueOf(port),
                    "server.ssl.enabled",
                    "false",
                    "server.shutdown.delay-seconds",
                    "0"));
        }
        return all;
    }

    private static String obstacle(Predicate<String> has, boolean hosted, boolean fixture, boolean whole) {
        if (has.test(RUNTIME) && !has.test(MVC)) {
            return "is built on a release of the dispatchkit runtime that --app does not support. Build it again with this release.";
        }
        if (has.test(BOOT) ? !has.test(SPRING_5_3) && has.test(MVC) : !hosted) {
            return (has.test(BOOT)
                            ? "uses a Spring Boot release before 2.4, and --app needs 2.4 or newer."
                            : "starts a server by itself, with neither Spring Boot nor the dispatchkit runtime, so --app cannot inspect it. Build it as a WAR, and give the WAR to --app.")
                    + OUTSIDE;
        }
        if (!fixture && !hosted && !servesServlets(has)) {
            return "is not a servlet application that --app can start: it has "
                    + (has.test(WEBFLUX) ? "Spring WebFlux." : "no servlet container.") + OUTSIDE;
        }
        return whole && !fixture
                ? "has neither Spring MVC 5.3 or newer nor the dispatchkit runtime, so the fixture cannot be added to it. `dispatchkit gate` without --full judges its own routes."
                : "";
    }

    private static boolean servesServlets(Predicate<String> has) {
        return has.test(SPRING_5_3)
                && (has.test("jakarta.servlet.Servlet") || has.test("javax.servlet.Servlet"))
                && (!has.test(WEBFLUX) || REST.stream().anyMatch(has));
    }
}
