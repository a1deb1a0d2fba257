package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications that would turn a plain test user away. */
@Timeout(300)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class PrincipalsIT {
    @TempDir
    Path folder;

    private static Request withToken(String path) throws GeneralSecurityException {
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        String signed = Stream.of("{\"alg\":\"HS256\"}", "{\"sub\":\"ann\"}")
                .map(part -> base64.encodeToString(part.getBytes(UTF_8)))
                .collect(joining("."));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("0123456789abcdef0123456789abcdef".getBytes(UTF_8), "HmacSHA256"));
        return get(path)
                .header(
                        "Authorization",
                        "Bearer " + signed + "." + base64.encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.5.16", Libraries.NEWEST})
    void aResourceServerGetsAJwt(String boot) throws Exception {
        List<Plant> plants = List.of(
                Plant.of(
                        ".hasAuthority(\"SCOPE_admin\")",
                        ".authenticated()",
                        withToken("/admin/users"),
                        "",
                        403,
                        200,
                        "GET /admin/users for any user now reaches the handler, where it gave 403"),
                Plant.of(
                        "jwt.hasClaim(\"verified\")",
                        "true",
                        withToken("/files/latest"),
                        "",
                        403,
                        200,
                        "GET /files/latest for any user now reaches the handler, where it gave 403"));

        Planted planted = Planted.of(
                Planted.WHOLE_GATE,
                () -> new Sample("Archive", Libraries.of(boot, "web", "oauth2-resource-server")),
                plants,
                folder.resolve("dispatchkit.lock"));

        plants.forEach(planted::assertRed);
    }

    @Test
    void testUsersDoNotLockEachOtherOutWhereAUserMayHaveOneSession() throws Exception {
        Callable<Sample> oneSession = () -> new Sample("Hospital", Libraries.of("2.7.18", "web", "security"))
                .replacing("                .requestMatchers(", ".antMatchers(")
                .replacing(
                        "return RoleHierarchyImpl.fromHierarchy(\"ROLE_DOCTOR > ROLE_USER\");",
                        "return new RoleHierarchyImpl() {{ setHierarchy(\"ROLE_DOCTOR > ROLE_USER\"); }};")
                .replacing(
                        "implements UserDetails {",
                        "implements UserDetails { public boolean isEnabled() { return true; }"
                                + " public boolean isAccountNonExpired() { return true; } public boolean isAccountNonLocked() { return true; }"
                                + " public boolean isCredentialsNonExpired() { return true; }"
                                + " public boolean equals(Object other) { return other instanceof Staff staff && name.equals(staff.name); }"
                                + " public int hashCode() { return name.hashCode(); }")
                .replacing(
                        "return http.build();",
                        "http.sessionManagement().maximumSessions(1).maxSessionsPreventsLogin(true); return http.build();");
        Plant plant = Plant.of(
                ".hasRole(\"ADMIN\")",
                ".authenticated()",
                get("/admin/users"),
                "user",
                403,
                200,
                "GET /admin/users for any user now reaches the handler, where it gave 403");

        Planted.of(Planted.WHOLE_GATE, oneSession, List.of(plant), folder.resolve("dispatchkit.lock"))
                .assertRed(plant);
    }

    @Test
    void withNoRolePrefixAndACsrfMatcherByPathTheLockAgreesWithTheWire() throws Exception {
        Sample hospital = ObstaclesIT.hospital()
                .replacing("\"ROLE_\" + name", "name")
                .replacing(
                        "return http.build();",
                        "return http.csrf(csrf -> csrf.requireCsrfProtectionMatcher(request -> request.getRequestURI().equals(\"/notes\"))).build();")
                .with("""
                    @Bean static org.springframework.security.config.core.GrantedAuthorityDefaults prefix() {
                        return new org.springframework.security.config.core.GrantedAuthorityDefaults("");
                    }
                    @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
                    @org.springframework.context.annotation.Configuration static class Methods {}
                    @RestController static class Notes {
                        @org.springframework.security.access.prepost.PreAuthorize("hasRole('NURSE')") @GetMapping("/shifts") public String shifts() { return ""; }
                        @org.springframework.web.bind.annotation.PostMapping("/notes") public void add() {}
                        @GetMapping("/token") public String token(org.springframework.security.web.csrf.CsrfToken token) { return token.getToken(); }
                    }""");
        Path jar = hospital.bootJar(folder);
        try (Running running = Running.jar(jar)) {
            assertThat(running.send(get("/shifts"), "nurse").status()).isEqualTo(200);
            assertThat(running.send(get("/admin/users"), "admin").status()).isEqualTo(200);
            Response token = running.send(get("/token"), "user");
            Request note = post("/notes")
                    .header("X-CSRF-TOKEN", token.text())
                    .header(
                            "Cookie",
                            token.headers().value("Set-Cookie").orElseThrow().split(";")[0]);
            assertThat(running.send(note, "user").status()).isEqualTo(200);
        }
        Path lock = folder.resolve("dispatchkit.lock");

        run("routes", "--app", jar, "--write-lock", lock).ends(0);

        run("gate", "--app", jar, "--lock", lock).ends(0);
        assertThat(Locks.lines(lock, "GET /shifts")).containsEntry("for ROLE_NURSE", "reaches the handler");
        assertThat(Locks.lines(lock, "GET /admin/users")).containsEntry("for authority ADMIN", "reaches the handler");
        assertThat(Locks.lines(lock, "POST /notes"))
                .containsEntry("for any user", "reaches the handler")
                .containsKey("with no CSRF token");
    }
}
