package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.snapshot.Application;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that no handler's mapping shows: in a filter's endpoint, a security filter chain, a static file or a proxy. */
@Timeout(300)
class BeyondHandlersIT {
    private static final List<Plant> PLANTS = List.of(
            Plant.of(
                    "hasRole(\"OPS\")",
                    "permitAll()",
                    get("/internal/status"),
                    "",
                    401,
                    404,
                    "The application has changed the security filter chain for ANY /internal/**, which now has (access: open)"),
            Plant.of(
                    ".csrf(Customizer.withDefaults())",
                    ".csrf(csrf -> csrf.ignoringRequestMatchers(\"/login\"))",
                    post("/login"),
                    "",
                    403,
                    302,
                    "The application has changed the filter endpoint POST /login, which no longer has (csrf token: required)"),
            Plant.of(
                    ".logout(Customizer.withDefaults())",
                    ".logout(logout -> logout.disable())",
                    get("/logout"),
                    "",
                    200,
                    404,
                    "The application no longer has the filter endpoint GET /logout"),
            Plant.of(
                    ".excludePathPatterns(\"/admin/css/**\")",
                    "",
                    get("/admin/css/admin.css"),
                    "",
                    200,
                    302,
                    "GET /** for an anonymous request of /admin/css/*.css now gives 302 to /login by AdminLogin"),
            Plant.of(
                    ".excludePathPatterns(\"/admin/help.html\")",
                    "",
                    get("/admin/help.html"),
                    "",
                    200,
                    302,
                    "GET /** for an anonymous request of /admin/help.html now gives 302 to /login by AdminLogin"),
            Plant.of(
                    "@ResponseStatus(HttpStatus.NOT_FOUND)",
                    "",
                    get("/patients/101"),
                    "",
                    404,
                    500,
                    "NoPatient, thrown at"),
            Plant.of(
                    "hasRole('DOCTOR')",
                    "isAuthenticated()",
                    get("/charts/today"),
                    "nurse",
                    403,
                    200,
                    "GET /charts/today for any user now reaches the handler, where it gave 403"));

    @TempDir
    static Path folder;

    static Path lock;
    static Planted planted;

    private static Sample clinic(String boot) throws Exception {
        Sample clinic = new Sample("Clinic", Libraries.of(boot, "web", "security"))
                .resource("static/admin/css/admin.css", "p {}")
                .resource("static/admin/help.html", "<p>")
                .resource("static/admin/desk.html", "<p>")
                .resource("static/about.css", "p {}");
        return boot.startsWith("2.") ? clinic.replacing("securityMatcher", "antMatcher") : clinic;
    }

    static List<Plant> plants() {
        return PLANTS;
    }

    @BeforeAll
    static void lockAndPlant() throws Exception {
        lock = folder.resolve("dispatchkit.lock");
        planted = Planted.of(new WholeGate(), () -> clinic("3.5.16"), PLANTS, lock);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void eachChangeShowsOnTheWireAndIsRed(Plant plant) {
        planted.assertRed(plant);
    }

    @Test
    void aRequestScopedControllerIsLockedWithItsGuard() {
        assertThat(Locks.lines(lock, "GET /charts/today"))
                .containsEntry("for ROLE_DOCTOR", "reaches the handler")
                .hasEntrySatisfying("for any user", answer -> assertThat(answer).startsWith("403"));
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void staticFilesMayComeAndGo() throws Exception {
        WholeGate.assertGreen(
                clinic("3.5.16").resource("static/admin/css/a.css", "p {}").resource("static/assets/index-4f2a.js", ""),
                lock);
    }

    /** Each generation of Spring Security has other classes for its matchers, and an upgrade must not look like a change. */
    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", "3.2.12", Libraries.NEWEST})
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void everyReleaseDeclaresTheSame(String boot, @TempDir Path own) throws Exception {
        Path other = own.resolve("dispatchkit.lock");

        run("routes", "--app", clinic(boot).bootJar(own), "--write-lock", other).ends(0);

        assertThat(applicationOf(other).declared())
                .isEqualTo(applicationOf(lock).declared())
                .isNotEmpty();
        assertThat(applicationOf(other).unknown()).isEmpty();
    }

    private static Application applicationOf(Path file) {
        return LockFile.read(file, "").snapshot().application();
    }
}
