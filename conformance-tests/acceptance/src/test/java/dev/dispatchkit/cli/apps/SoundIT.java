package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sound applications that are easy to take for broken ones. Those that need a start of their own wait for {@code -Dapps.all}. */
@Timeout(300)
class SoundIT {
    @TempDir
    Path folder;

    @Test
    void anOrdinaryApplicationIsGreenInEightLinesAndTheSameTwice() throws Exception {
        Path jar = Choice.withImports(Libraries.of("2.7.18", "web", "security"))
                .importing("org.springframework.web.servlet.function.*", "org.springframework.boot.web.server.*")
                .resource("static/index.html", "<p>")
                .setting(
                        "spring.security.user.password={bcrypt}$2a$10$GRLdNijSQMUvl/au9ofL.eDwmoohzzS7.rmNSJZ.0FxO/BTk76klW")
                .with("""
                        @GetMapping("/") String home() { return "home"; }
                        @RequestMapping("/sorry") String sorry() { return "sorry"; }
                        @Bean RouterFunction<ServerResponse> functions() {
                            return RouterFunctions.route().POST("/fn", RequestPredicates.contentType(MediaType.TEXT_PLAIN), request -> ServerResponse.ok().build()).build();
                        }
                        @Bean static ErrorPageRegistrar pages() { return registry -> registry.addErrorPages(new ErrorPage(HttpStatus.GONE, "/sorry")); }
                        @Bean Filter sessions() { return (request, response, chain) -> { ((HttpServletRequest) request).getSession(); chain.doFilter(request, response); }; }
                        """)
                .bootJar(folder);

        for (String reports : List.of("first", "second")) {
            String out = run(
                            "gate",
                            "--app",
                            jar,
                            "--header",
                            "Authorization: Basic dXNlcjpwYXNzd29yZA==",
                            "--report-dir",
                            folder.resolve(reports))
                    .ends(0);
            assertThat(out.lines())
                    .hasSizeLessThanOrEqualTo(8)
                    .filteredOn(line -> line.startsWith("Known bugs"))
                    .hasSize(1);
        }

        run("diff", folder.resolve("first"), folder.resolve("second")).ends(0);
        if (Boolean.getBoolean("apps.all")) {
            run("check", "--app", jar).ends(0);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aFilterThatIsMappedToTheDispatcherByNameSeesEveryCase() throws Exception {
        Path war = new Sample("Plain", Libraries.of("2.7.18", "web")).with("""
                        @Override protected jakarta.servlet.Filter[] getServletFilters() {
                            return new jakarta.servlet.Filter[] {new org.springframework.web.filter.CharacterEncodingFilter("UTF-8", true, false)};
                        }""").war(folder);

        assertThat(run("gate", "--app", war, "--full", "--verbose").ends(0))
                .contains("\npassed  binding/parameter-decoded/form\n", "gives an empty 200");
    }

    /** The kit's Tomcat is newer than that of such a Boot, and with it Spring keeps the type of the file that could not be sent. */
    @ParameterizedTest
    @CsvSource({"3.1.4, 500", "3.5.3, 500", "3.5.4, 416"})
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aBootWarHasTheKnownBugsOfItsContainer(String boot, int status) throws Exception {
        Path war = new Sample("Bare", Libraries.of(boot, "web"))
                .replacing(
                        "class Bare {",
                        "class Bare extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {")
                .war(folder);
        try (Running plain = Sample.deploy(war, "3.5.16", folder)) {
            assertThat(plain.send(Request.get("/css/site.css").header("Range", "bytes=99-"))
                            .status())
                    .isEqualTo(status);
        }

        assertThat(run("gate", "--app", war, "--verbose").ends(0).contains("gives 500 in place of 416"))
                .isEqualTo(status == 500);
    }
}
