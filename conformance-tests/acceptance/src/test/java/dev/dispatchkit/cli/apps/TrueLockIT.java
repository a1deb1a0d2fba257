package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications whose code is easy to overlook: in a vendor's package, in a Jersey resource, a JSP or an error page. */
@Timeout(600)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class TrueLockIT {
    private static final String BOOT = "3.5.16";

    @TempDir
    Path folder;

    Path lock;

    @BeforeEach
    void nameTheLock() {
        lock = folder.resolve("dispatchkit.lock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.lobby", "org.eclipse.lobby"})
    void anApplicationInAVendorsPackageIsNoLibrary(String name) throws Exception {
        Callable<Sample> lobby = () -> new Sample("Lobby", Libraries.of(BOOT, "web"))
                .replacing("return \"room\";", "throw new Taken();")
                .with("""
                        static class Taken extends RuntimeException {}

                        @RestControllerAdvice
                        static class Advice {
                            @ExceptionHandler(Taken.class)
                            @ResponseStatus(org.springframework.http.HttpStatus.CONFLICT)
                            void taken() {}
                        }
                        """)
                .replacing("package shop;", "package " + name + ";")
                .attribute("Start-Class", name + ".Lobby");
        Plant plant = Plant.of(
                "CONFLICT", "GONE", get("/rooms/1"), "", 409, 410, "Taken, thrown at GET /rooms/{id}, now gives 410");

        WholeGate.assertRed(lobby, List.of(plant), lock);

        assertThat(Locks.lines(lock, "GET /rooms/{id}")).containsKey("throws Taken");
        WholeGate.assertGreen(lobby.call(), lock);
    }

    @Test
    void methodSecurityOnAJerseyResourceIsEvaluated() throws Exception {
        Callable<Sample> lobby = () -> new Sample("Lobby", Libraries.of(BOOT, "web", "jersey", "security"))
                .setting("spring.jersey.application-path=/api")
                .setting("spring.security.user.name=guest")
                .setting("spring.security.user.password=guest")
                .importing(
                        "jakarta.ws.rs.GET",
                        "jakarta.ws.rs.Path",
                        "jakarta.ws.rs.core.Response",
                        "jakarta.ws.rs.ext.ExceptionMapper",
                        "org.springframework.security.access.AccessDeniedException",
                        "org.glassfish.jersey.server.ResourceConfig",
                        "org.springframework.security.access.prepost.PreAuthorize",
                        "org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity",
                        "org.springframework.stereotype.Component")
                .replacing("@SpringBootApplication", "@SpringBootApplication @EnableMethodSecurity")
                .with("""
                        @Component
                        public static class Api extends ResourceConfig {
                            public Api() {
                                register(Keys.class);
                                register(Forbidden.class);
                            }
                        }

                        public static class Forbidden implements ExceptionMapper<AccessDeniedException> {
                            public Response toResponse(AccessDeniedException refusal) {
                                return Response.status(403).build();
                            }
                        }

                        @Component
                        @Path("/keys")
                        public static class Keys {
                            @GET
                            @PreAuthorize("hasRole('PORTER')")
                            public String all() {
                                return "keys";
                            }
                        }
                        """);
        Plant plant = Plant.of(
                "hasRole('PORTER')",
                "isAuthenticated()",
                get("/api/keys"),
                "guest",
                403,
                200,
                "GET /api/keys for any user now reaches the handler, where it gave 403");

        WholeGate.assertRed(lobby, List.of(plant), lock);

        assertThat(Locks.lines(lock, "GET /api/keys")).containsEntry("for ROLE_PORTER", "reaches the handler");
    }

    @Test
    void aWelcomePagePassesTheFiltersOfAJspAndAJspTakesPosts() throws Exception {
        Callable<Sample> pages =
                () -> new Sample("Pages", Libraries.of(BOOT, "org.apache.tomcat.embed:tomcat-embed-jasper"))
                        .webFile("index.jsp", any -> "home")
                        .webFile("notes/edit.jsp", any -> "note");
        List<Plant> plants = List.of(
                new Plant(
                        "the welcome page loses a filter",
                        war -> war.replacing("\"*.jsp\"", "\"/notes/*\""),
                        get("/"),
                        "",
                        response -> response.headers().has("X-Frame-Options"),
                        true,
                        false,
                        "GET / no longer passes the filter NoFrames"),
                Plant.of(
                        "\"POST\"",
                        "\"PUT\"",
                        post("/notes/edit.jsp"),
                        "",
                        403,
                        200,
                        "POST /notes/edit.jsp now lets anyone in, where it gave 403"));
        Planted.Packing withJsps = new Planted.Packing() {
            @Override
            public Path build(Sample sample, Path home) throws Exception {
                return sample.withoutLibrary("ecj").war(home);
            }

            @Override
            public String command() {
                return "gate";
            }

            @Override
            public Running start(Path war) throws Exception {
                return new Sample("Container", Libraries.of(BOOT, "org.apache.tomcat.embed:tomcat-embed-jasper"))
                        .run(
                                folder,
                                Map.of(),
                                war.toString(),
                                Files.createTempDirectory(folder, "tomcat").toString());
            }
        };

        Planted planted = Planted.of(withJsps, pages, plants, lock);

        plants.forEach(planted::assertRed);
    }

    /** That release recorded no security filter chain, no login endpoint and no group of static files. */
    @Test
    void aLockOfAnEarlierFormatIsComparedOnWhatItHolds() throws Exception {
        Files.copy(Path.of("../suite/src/test/resources/release-0.2.0/bank.lock"), lock);

        assertThat(run("gate", "--app", SecurityIT.bank().bootJar(folder), "--lock", lock)
                        .ends(0))
                .contains("The lock has format 2");
    }

    /** The error page really runs in a dry run, and it cannot run without its arguments. */
    @Test
    void aDryRunResolvesTheErrorPagesArgumentsAndCallsNoModelMethod() throws Exception {
        Path calls = folder.resolve("calls.txt");
        Path jar = new Sample("Lobby", Libraries.of(BOOT, "web"))
                .importing(
                        "jakarta.servlet.http.HttpServletRequest",
                        "java.nio.file.*",
                        "java.util.List",
                        "org.springframework.boot.web.servlet.error.ErrorController",
                        "org.springframework.core.MethodParameter",
                        "org.springframework.web.bind.support.WebDataBinderFactory",
                        "org.springframework.web.context.request.NativeWebRequest",
                        "org.springframework.web.method.support.*",
                        "org.springframework.web.servlet.config.annotation.WebMvcConfigurer")
                .replacing("public class Lobby", "public class Lobby implements WebMvcConfigurer")
                .with("""
                        static void note(String call, HttpServletRequest request) throws Exception {
                            Files.writeString(
                                    Path.of("%s"),
                                    call + " " + request.getAttribute("jakarta.servlet.error.request_uri") + "\\n",
                                    StandardOpenOption.CREATE,
                                    StandardOpenOption.APPEND);
                        }

                        record Visitor(String name) {}

                        @Override
                        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                            resolvers.add(new HandlerMethodArgumentResolver() {
                                public boolean supportsParameter(MethodParameter parameter) {
                                    return parameter.getParameterType() == Visitor.class;
                                }

                                public Object resolveArgument(MethodParameter parameter, ModelAndViewContainer model,
                                        NativeWebRequest request, WebDataBinderFactory binders) throws Exception {
                                    note("resolver", request.getNativeRequest(HttpServletRequest.class));
                                    return new Visitor("guest");
                                }
                            });
                        }

                        abstract static class Page {
                            @ModelAttribute
                            void menu(HttpServletRequest request) throws Exception {
                                note("model", request);
                            }
                        }

                        @RestController
                        static class Errors extends Page implements ErrorController {
                            @RequestMapping("/error")
                            String show(Visitor visitor) {
                                return "Sorry, " + visitor.name();
                            }
                        }
                        """.formatted(calls))
                .bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(plain.send(post("/rooms/1")).status()).isEqualTo(405);
        }
        assertThat(Files.readAllLines(calls)).contains("model /rooms/1", "resolver /rooms/1");
        Files.delete(calls);

        run("routes", "--app", jar, "--write-lock", lock).ends(0);
        run("gate", "--app", jar, "--lock", lock).ends(0);

        assertThat(Files.readAllLines(calls))
                .contains("resolver /rooms/1")
                .noneMatch(call -> call.startsWith("model /rooms"));
    }
}
