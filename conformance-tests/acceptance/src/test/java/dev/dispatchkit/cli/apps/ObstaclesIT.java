package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.suite.core.http.Request.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Something stops every caller alike, and a route behind it is opened. */
@Timeout(300)
class ObstaclesIT {
    private static final String OPENED = "\"/error\", \"/hours\", \"/admin/**\"";

    @TempDir
    Path folder;

    static Sample hospital() throws Exception {
        return new Sample("Hospital", Libraries.of("3.5.16", "web", "security"));
    }

    private static Plant openAdmin(Request request, String sentence) {
        return Plant.of("\"/error\", \"/hours\"", OPENED, request, "", 401, 200, sentence);
    }

    private static Sample withTenants() throws Exception {
        return hospital()
                .withFilter(
                        "TenantFilter",
                        "",
                        "if (request.getHeader(\"X-Tenant\") == null) { response.setStatus(400); return; }");
    }

    private Path rules() throws IOException {
        return Files.writeString(
                folder.resolve("dispatchkit.rules"), "/admin/**: refuses anonymous\n/admin/**: admits ADMIN\n");
    }

    /** The changes to who has which role share this test's builds. */
    @Test
    void behindATenantHeaderTheRulesTheRoleHierarchyAndAMatcherByHeaderAreSeen() throws Exception {
        Plant opened = openAdmin(
                get("/admin/users").header("X-Tenant", "a"),
                "GET /admin/users past TenantFilter with --header now lets anyone in, where it gave 401");
        Plant hierarchy = Plant.of(
                "ROLE_DOCTOR > ROLE_USER",
                "ROLE_USER > ROLE_DOCTOR",
                get("/charts/today").header("X-Tenant", "a"),
                "user",
                403,
                200,
                "GET /charts/today past TenantFilter with --header for ROLE_USER now reaches the handler, where it gave 403");
        Plant byHeader = Plant.of(
                ".anyRequest()",
                ".requestMatchers(request -> request.getHeader(\"X-Debug\") != null).permitAll().anyRequest()",
                get("/rota").header("X-Tenant", "a").header("X-Debug", "1"),
                "",
                401,
                200,
                "The application has a new access rule for custom code (access: permitAll)");
        List<Plant> plants = List.of(opened, hierarchy, byHeader);
        Path lock = folder.resolve("dispatchkit.lock");

        Planted planted = Planted.of(
                Planted.WHOLE_GATE,
                ObstaclesIT::withTenants,
                plants,
                lock,
                "--header",
                "X-Tenant: a",
                "--rules",
                rules());

        plants.forEach(planted::assertRed);
        assertThat(planted.verdict())
                .contains(
                        "breaks '/admin/**: refuses anonymous': GET /admin/users for anonymous past TenantFilter with --header reaches the handler");
        assertThat(Locks.lines(lock, "GET /admin/users"))
                .containsEntry("for anonymous", "400 by TenantFilter")
                .containsEntry("past TenantFilter with --header for ROLE_ADMIN", "reaches the handler");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void withoutTheHeaderTheFilterIsSkippedAndTheVerdictSaysSo() throws Exception {
        Plant opened = openAdmin(
                get("/admin/users").header("X-Tenant", "a"), "GET /admin/users past TenantFilter now lets anyone in");

        Planted planted = Planted.of(ObstaclesIT::withTenants, List.of(opened), folder.resolve("dispatchkit.lock"));

        planted.assertRed(opened);
        assertThat(planted.verdict()).contains("judged only in part", "no caller gets past TenantFilter", "--header");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void behindSpringSecuritysRedirectToHttps() throws Exception {
        Callable<Sample> secure = () -> hospital()
                .setting("server.forward-headers-strategy=framework")
                .replacing(
                        "return http.build();",
                        "return http.requiresChannel(channel -> channel.anyRequest().requiresSecure()).build();");
        Plant opened = openAdmin(
                get("/admin/users").header("X-Forwarded-Proto", "https"),
                "GET /admin/users past ChannelProcessingFilter over HTTPS now lets anyone in");

        Planted planted = Planted.of(
                Planted.WHOLE_GATE, secure, List.of(opened), folder.resolve("dispatchkit.lock"), "--rules", rules());

        planted.assertRed(opened);
        assertThat(planted.verdict()).contains("breaks '/admin/**: refuses anonymous'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/staff/*", "/*"})
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void behindAConfidentialConstraintOfAWar(String pattern) throws Exception {
        String descriptor = """
                <web-app version="6.0" xmlns="https://jakarta.ee/xml/ns/jakartaee">
                  <security-constraint>
                    <web-resource-collection><url-pattern>%s</url-pattern></web-resource-collection>
                    <auth-constraint><role-name>chief</role-name></auth-constraint>
                    <user-data-constraint><transport-guarantee>CONFIDENTIAL</transport-guarantee></user-data-constraint>
                  </security-constraint>
                  <login-config><auth-method>BASIC</auth-method></login-config>
                  <security-role><role-name>chief</role-name></security-role>
                </web-app>""".formatted(pattern);
        Callable<Sample> war =
                () -> new Sample("Counter", Libraries.of("3.5.16", "org.apache.tomcat.embed:tomcat-embed-core"))
                        .webFile("WEB-INF/web.xml", any -> descriptor)
                        .webFile("staff/rota.html", any -> "rota")
                        .webFile("staff/plan.jsp", any -> "plan");
        Plant opened = new Plant(
                "opened",
                sample -> sample.webFile("WEB-INF/web.xml", xml -> xml.replaceFirst("<auth-constraint>.*", "")),
                get("/staff/rota.html").header("X-Forwarded-Proto", "https"),
                "",
                Response::status,
                401,
                200,
                "GET /staff/plan.jsp past the container over HTTPS now lets anyone in, where it gave 401");

        Planted.of(Planted.war("3.5.16"), war, List.of(opened), folder.resolve("dispatchkit.lock"))
                .assertRed(opened);
    }
}
