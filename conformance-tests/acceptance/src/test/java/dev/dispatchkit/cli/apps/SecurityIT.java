package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application with Spring Security, and no caller given. */
@Timeout(300)
class SecurityIT {
    @TempDir
    static Path folder;

    static Path lock;
    static Planted planted;

    static Sample bank() throws Exception {
        return new Sample("Bank", Libraries.of(Libraries.NEWEST, "web", "security", "actuator"));
    }

    static final List<Plant> PLANTS = List.of(
            Plant.of(
                    "ignoringRequestMatchers(\"/limits\")",
                    "ignoringRequestMatchers(\"/limits\", \"/transfers\")",
                    post("/transfers"),
                    "clerk",
                    403,
                    200,
                    "POST /transfers with no CSRF token now reaches the handler, where it gave 403 application/json by Spring Security"),
            Plant.of(
                    "AuthorityAuthorizationManager.hasRole(\"CHIEF\")",
                    "AuthorityAuthorizationManager.hasRole(\"CLERK\")",
                    get("/vault"),
                    "clerk",
                    403,
                    200,
                    "GET /vault for ROLE_CLERK now reaches the handler, where it gave 403"),
            Plant.of(
                    "hasAllRoles",
                    "hasAnyRole",
                    get("/ledger"),
                    "clerk",
                    403,
                    200,
                    "GET /ledger for ROLE_CHIEF, ROLE_CLERK now reaches the handler, where it gave 403"),
            Plant.of(
                    "HttpMethod.POST, \"/limits\"",
                    "HttpMethod.PUT, \"/limits\"",
                    post("/limits"),
                    "clerk",
                    403,
                    200,
                    "ANY /limits as POST for any user now reaches the handler, where it gave 403"),
            Plant.of(
                    ".anonymous()",
                    ".permitAll()",
                    get("/signup"),
                    "clerk",
                    403,
                    200,
                    "GET /signup for any user now reaches the handler, where it gave 403"),
            Plant.of(
                    "public String daily",
                    "public final String daily",
                    get("/reports/daily"),
                    "clerk",
                    403,
                    200,
                    "GET /reports/daily for any user now reaches the handler, where it gave 403"),
            Plant.of(
                    "public String weekly",
                    "private String weekly",
                    get("/reports/weekly"),
                    "clerk",
                    403,
                    200,
                    "GET /reports/weekly now has @PreAuthorize(\"hasRole('CHIEF')\") (no aspect applies to a private method)"),
            Plant.of(
                    "@HasRole(\"CHIEF\")",
                    "@HasRole(\"CLERK\")",
                    get("/reports/yearly"),
                    "clerk",
                    403,
                    200,
                    "GET /reports/yearly for ROLE_CHIEF now gives 403"));

    static List<Plant> plants() {
        return PLANTS;
    }

    @BeforeAll
    static void lockAndPlant() throws Exception {
        lock = folder.resolve("dispatchkit.lock");
        planted = Planted.of(SecurityIT::bank, PLANTS, lock);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aChangeOnTheWireIsRedWithATrueSentence(Plant plant) {
        planted.assertRed(plant);
    }

    @Test
    void withATokenTheLinesAreTrueAndAPasswordIsHashedOnce() throws Exception {
        Path own = folder.resolve("deployed.lock");
        try (Running bank = bank().withFixture().run(folder, Map.of("DISPATCHKIT_TOKEN", "secret-token"))) {
            run(
                            "routes",
                            bank.url(),
                            "--token",
                            "secret-token",
                            "--write-lock",
                            own,
                            "--header",
                            "Authorization: Basic Zm9yOnByb3h5",
                            "--as",
                            "clerk=Authorization: Basic Y2xlcms6Y2xlcms=")
                    .ends(0);

            assertThat(bank.send(get("/hashes")).text()).isEqualTo("1");
            assertThat(bank.send(get("/ui/home")).status()).isEqualTo(200);
            assertThat(Locks.lines(own, "GET /ui/home"))
                    .doesNotContainKey("access")
                    .containsEntry("for anonymous", "reaches the handler");
            assertThat(bank.send(Request.options("/payees")
                                    .header("Origin", "https://friend.example")
                                    .header("Access-Control-Request-Method", "PUT"))
                            .status())
                    .isEqualTo(401);
            assertThat(Locks.lines(own, "PUT /payees"))
                    .doesNotContainKey("cors")
                    .extractingByKey("preflight from https://friend.example")
                    .asString()
                    .startsWith("401 ");
            assertThat(Locks.lines(own, "GET /reports/of/{name}"))
                    .containsEntry("for clerk", "reaches the handler's own checks");
            assertThat(Locks.lines(own, "GET /rates")).containsEntry("for anonymous", "reaches the handler");
        }
    }

    @Test
    void withSeveralFactorsARoleIsStillSeen() throws Exception {
        Callable<Sample> bank = () -> bank().replacing(
                        "@EnableMethodSecurity\n",
                        "@EnableMethodSecurity @org.springframework.security.config.annotation.authorization.EnableMultiFactorAuthentication(authorities = {\"FACTOR_PASSWORD\", \"FACTOR_OTT\"})\n")
                .replacing(
                        ".roles(\"CLERK\")",
                        ".authorities(new org.springframework.security.core.authority.SimpleGrantedAuthority(\"ROLE_CLERK\"), org.springframework.security.core.authority.FactorGrantedAuthority.fromAuthority(\"FACTOR_OTT\"))");
        Plant plant = Plant.of(
                "\"/board\")",
                "\"/board\").authenticated().requestMatchers(\"/closed\")",
                get("/board"),
                "clerk",
                403,
                200,
                "GET /board for any user now reaches the handler, where it gave 403");

        Planted.of(bank, List.of(plant), folder.resolve("factors.lock")).assertRed(plant);
    }

    @Test
    void bootsPatternsForStaticFilesAreAskedAboutWithinARoute() throws Exception {
        Plant plant = Plant.of(
                "rules.anyRequest()",
                "rules.requestMatchers(org.springframework.boot.autoconfigure.security.servlet.PathRequest.toStaticResources().atCommonLocations()).permitAll(); rules.anyRequest()",
                get("/docs/icon-7"),
                "",
                401,
                200,
                "GET /docs/{id} at /docs/icon- now lets anyone in, where it gave 401");
        Callable<Sample> secured = () -> new Sample("Secured", Libraries.of("3.5.16", "web", "security"))
                .with(
                        "@RestController static class Docs { @GetMapping(\"/docs/{id}\") String show() { return \"\"; } }");

        Planted.of(secured, List.of(plant), folder.resolve("files.lock")).assertRed(plant);
        assertThat(folder.resolve("files.lock")).content().contains("ROLE_ADMIN: allowed");
    }

    @Test
    void aGrantThatSpringRefusesIsToldWithItsReason() throws Exception {
        Path jar = bank().importing("org.springframework.web.cors.*")
                .replacing(
                        "cors -> cors.disable()",
                        "cors -> cors.configurationSource(any -> { var all = new CorsConfiguration(); all.addAllowedOrigin(\"*\"); all.setAllowCredentials(true); return all; })")
                .bootJar(folder);
        try (Running bank = Running.jar(jar)) {
            assertThat(bank.send(get("/rates").header("Origin", "https://friend.example"))
                            .status())
                    .isEqualTo(500);
        }

        assertThat(run("routes", "--app", jar, "--lock", lock)
                        .ends(1)
                        .lines()
                        .filter(line -> line.startsWith("FAILED"))
                        .findFirst()
                        .orElseThrow())
                .contains("now gives 500", "When allowCredentials is true");
    }
}
