package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.report.BlockText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * In a large application, Spring Security and the dispatcher look up a dry run in a copy of the handler mapping that
 * holds fewer methods. That must change no answer.
 */
@Timeout(600)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class LargeSecuredIT {
    private static final String ADMIN_RULE = "Matchers(\"/admin/**\").hasRole(\"ADMIN\")";

    /** The usual way to route by an API version before Spring 7. */
    private static final String OWN_MAPPING = """
            @Bean static org.springframework.boot.autoconfigure.web.servlet.WebMvcRegistrations versions() {
                return new org.springframework.boot.autoconfigure.web.servlet.WebMvcRegistrations() {
                    public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
                        return new RequestMappingHandlerMapping() {
                            protected org.springframework.web.servlet.mvc.condition.RequestCondition<?> getCustomMethodCondition(java.lang.reflect.Method method) {
                                return method.getName().equals("remove") ? new org.springframework.web.servlet.mvc.condition.HeadersRequestCondition("X-Version!=1") : null;
                            }
                        };
                    }
                };
            }""";

    @TempDir
    Path folder;

    record Setup(String title, String boot, String setting, String members) {
        @Override
        public String toString() {
            return title;
        }
    }

    static Stream<Setup> setups() {
        return Stream.of(
                new Setup("path patterns", "3.5.16", "", ""),
                new Setup("Ant patterns", "3.0.13", "spring.mvc.pathmatch.matching-strategy=ant_path_matcher", ""),
                new Setup("mvcMatchers and a subclass of the mapping", "2.7.18", "", OWN_MAPPING));
    }

    private static Sample application(Setup setup) throws Exception {
        Libraries libraries = Libraries.of(setup.boot(), "web", "security");
        return Choice.withImports(libraries)
                .importing(
                        "org.springframework.security.config.Customizer",
                        "org.springframework.security.config.annotation.web.builders.HttpSecurity",
                        "org.springframework.security.web.SecurityFilterChain")
                .setting(setup.setting())
                .with(setup.members())
                .with("""
                        @GetMapping("/admin/users/{id}") String user(@PathVariable String id) { return id; }
                        @DeleteMapping("/admin/users/{id}") void remove(@PathVariable String id) {}
                        @CrossOrigin("https://app.example") @GetMapping("/orders/{id}") String order(@PathVariable String id) { return id; }
                        @Bean SecurityFilterChain security(HttpSecurity http) throws Exception {
                            return http.cors(Customizer.withDefaults()).httpBasic(Customizer.withDefaults())
                                    .authorizeHttpRequests(rules -> rules.%1$s%2$s
                                            .%1$sMatchers("/orders/{id}").authenticated().anyRequest().permitAll())
                                    .build();
                        }""".formatted(libraries.isJavax() ? "mvc" : "request", ADMIN_RULE));
    }

    private List<BlockText> ownBlocks(Path jar, Path lock) {
        run("routes", "--app", jar, "--write-lock", lock).ends(0);
        return Locks.blocks(lock).stream()
                .filter(block -> !block.title().contains("/filler/"))
                .toList();
    }

    private static int anonymousStatus(Path jar) throws Exception {
        try (Running plain = Running.jar(jar)) {
            return plain.send(Request.get("/admin/users/7")).status();
        }
    }

    @ParameterizedTest
    @MethodSource("setups")
    void theLockIsThatOfTheSmallApplicationAndAnOpenedRuleIsRed(Setup setup) throws Exception {
        Sample large = application(setup)
                .with(IntStream.range(0, 210)
                        .mapToObj(i -> "@GetMapping(\"/filler/" + i + "/{id}\") void filler" + i + "() {}")
                        .collect(joining("\n")));
        Path guarded = large.bootJar(folder);
        Path opened = large.replacing(ADMIN_RULE, "Matchers(\"/admin/**\").permitAll()")
                .bootJar(folder);
        assertThat(anonymousStatus(guarded)).isEqualTo(401);
        assertThat(anonymousStatus(opened)).isEqualTo(200);

        Path lock = folder.resolve("large.lock");
        assertThat(ownBlocks(guarded, lock))
                .containsExactlyElementsOf(ownBlocks(application(setup).bootJar(folder), folder.resolve("small.lock")));
        assertThat(run("gate", "--app", opened, "--lock", lock).ends(1))
                .contains("GET /admin/users/{id}", "now lets anyone in", "RED: 2 routes changed")
                .doesNotContain("/filler/");
    }
}
