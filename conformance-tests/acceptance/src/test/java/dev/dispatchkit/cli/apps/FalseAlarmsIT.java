package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Ordinary settings that touch the fixture's cases are green. Each test first shows the setting with a plain request. */
@Timeout(300)
class FalseAlarmsIT {
    private static final String ORDERS = """
            record Order(int count) {}
            @PostMapping("/orders") Order order(@RequestBody Order order) { return order; }
            @GetMapping("/orders/{name}") String named(@PathVariable String name) { return name; }
            """;

    @TempDir
    Path folder;

    /** An advice, Ant patterns with suffix matching, and Spring Security with the error page behind its login. */
    private static Sample shop() throws Exception {
        return secured("3.5.16")
                .setting("spring.mvc.pathmatch.matching-strategy=ant_path_matcher")
                .with("""
                        @RestControllerAdvice static class Errors {
                            @ExceptionHandler ResponseEntity<String> bad(IllegalArgumentException e) { return ResponseEntity.badRequest().body("Bad input"); }
                        }
                        @Configuration static class Suffixes implements WebMvcConfigurer {
                            public void configurePathMatch(PathMatchConfigurer paths) { paths.setUseSuffixPatternMatch(true); }
                        }""");
    }

    private static Sample secured(String boot) throws Exception {
        return Choice.withImports(Libraries.of(boot, "web", "security"))
                .importing(
                        "org.springframework.security.config.Customizer",
                        "org.springframework.security.config.annotation.web.builders.HttpSecurity",
                        "org.springframework.security.web.SecurityFilterChain")
                .with(ORDERS)
                .with("""
                        @Bean SecurityFilterChain security(HttpSecurity http) throws Exception {
                            return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults())
                                    .authorizeHttpRequests(rules -> rules.requestMatchers("/orders/**").permitAll().anyRequest().authenticated())
                                    .build();
                        }""");
    }

    private static int status(Running application, Request request) throws Exception {
        return application.send(request).status();
    }

    @Test
    void ordinarySettingsAreGreenAndAClosedErrorPageIsNamed() throws Exception {
        Path jar = shop().bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(plain.send(Request.post("/orders").body("*/*", "{}")).text())
                    .isEqualTo("Bad input");
            assertThat(plain.send(Request.get("/orders/a.b")).text()).isEqualTo("a");
            assertThat(status(plain, Request.get("/orders//a"))).isBetween(400, 401);
            assertThat(status(plain, Request.get("/orders/no/such/path"))).isEqualTo(401);
            assertThat(status(plain, Request.post("/orders").body("application/json", "{")))
                    .isEqualTo(401);
        }
        String out = run("gate", "--app", jar, "--verbose").ends(0);

        assertThat(out)
                .contains(
                        "Detected settings: ant-patterns, spring-security, suffix-patterns",
                        "a Content-Type that is a wildcard gives 500",
                        "passed  matching/doubled-slash",
                        "passed  exceptions/cause/one-deep",
                        "passed  interceptors/on-error-dispatch/unresolved",
                        "The error page needs a login. An anonymous caller gets 401 for a missing path, and for a bad body on 2 open routes.")
                .doesNotContain("error page throws");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void theRemedyOpensTheErrorPageAndAnOlderBaselineStaysGreen() throws Exception {
        Path jar = shop().replacing(
                        "anyRequest()",
                        "dispatcherTypeMatchers(jakarta.servlet.DispatcherType.ERROR).permitAll().anyRequest()")
                .bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(status(plain, Request.get("/orders//a"))).isEqualTo(400);
            assertThat(status(plain, Request.post("/orders").body("application/json", "{")))
                    .isEqualTo(400);
        }
        Path baseline = Files.writeString(folder.resolve("baseline"), """
                errors/type-range-as-content/any
                exceptions/cause/one-deep
                matching/doubled-slash
                """);

        assertThat(run("gate", "--app", jar, "--full", "--baseline", baseline).ends(0))
                .doesNotContain("The error page needs a login");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aFirewallOfTheApplicationsOwnMayAllowSemicolonsAndRefuseAMethod() throws Exception {
        Path jar = secured("3.5.16")
                .importing("org.springframework.security.web.firewall.*")
                .with("""
                        @Bean HttpFirewall firewall() {
                            StrictHttpFirewall firewall = new StrictHttpFirewall();
                            firewall.setAllowSemicolon(true);
                            firewall.setAllowedHttpMethods(List.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS"));
                            return firewall;
                        }""")
                .bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(status(plain, Request.get("/orders/a;b=1"))).isEqualTo(200);
            assertThat(status(plain, Request.request("PATCH", "/orders/a"))).isEqualTo(400);
        }

        assertThat(run("gate", "--app", jar, "--verbose").ends(0))
                .contains(
                        "matching/method-picks-handler/patch  because of a setting: Spring Security's firewall answers");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void theFirewallMayRefuseADoubledSlashUnderEnableWebMvc() throws Exception {
        Path jar = secured("2.7.18")
                .with("@Configuration @EnableWebMvc static class Mvc {}")
                .bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(status(plain, Request.get("/orders/a"))).isEqualTo(200);
            assertThat(status(plain, Request.get("/orders//a"))).isGreaterThanOrEqualTo(400);
        }

        assertThat(run("gate", "--app", jar).ends(0)).contains("Detected settings: ant-patterns");
    }
}
