package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Applications with no Spring MVC. Each has a lost guard, a changed error status and a removed route, and none of its handlers may run. */
@Timeout(300)
class ServletsIT {
    private static final String TOMCAT = "org.apache.tomcat.embed:tomcat-embed-core";
    private static final String JERSEY =
            "org.glassfish.jersey.containers:jersey-container-servlet org.glassfish.jersey.inject:jersey-hk2";

    private static final String DESCRIPTOR = """
<web-app version="4.0" xmlns="http://xmlns.jcp.org/xml/ns/javaee">
  <security-constraint>
    <web-resource-collection><url-pattern>/tickets/free/*</url-pattern><url-pattern>/staff/*</url-pattern></web-resource-collection>
    <auth-constraint><role-name>chief</role-name></auth-constraint>
  </security-constraint>
  <login-config><auth-method>BASIC</auth-method></login-config>
  <security-role><role-name>chief</role-name></security-role>
  <security-role><role-name>clerk</role-name></security-role>
  <error-page><exception-type>shop.Counter$SoldOut</exception-type><location>/sorry</location></error-page>
</web-app>""";

    private static final String CXF = """
<web-app version="6.1" xmlns="https://jakarta.ee/xml/ns/jakartaee">
  <servlet>
    <servlet-name>rest</servlet-name><servlet-class>org.apache.cxf.jaxrs.servlet.CXFNonSpringJaxrsServlet</servlet-class>
    <init-param><param-name>jakarta.ws.rs.Application</param-name><param-value>shop.Ledger$Api</param-value></init-param>
  </servlet>
  <servlet-mapping><servlet-name>rest</servlet-name><url-pattern>/api/*</url-pattern></servlet-mapping>
</web-app>""";

    private static final List<Plant> ON_REST = List.of(
            Plant.of(
                    "@Secured\n        @DELETE",
                    "@DELETE",
                    request("DELETE", "/api/accounts/1"),
                    "",
                    401,
                    200,
                    "DELETE /api/accounts/{id:\\d+} produces text/plain now lets anyone in, where it gave 401"),
            Plant.of(
                    "status(404)",
                    "status(500)",
                    get("/api/accounts/0"),
                    "",
                    404,
                    500,
                    "NoAccount, thrown at POST /api/accounts consumes text/csv produces text/plain, now gives 500 text/plain by Missing, where it gave 404"),
            Plant.of(
                    "status(423)",
                    "status(409)",
                    get("/api/accounts/13"),
                    "",
                    423,
                    409,
                    "FrozenAccount, thrown at GET /api/accounts produces text/plain, now gives 409 text/plain by Frozen, where it gave 423"),
            Plant.of(
                    "@Path(\"/legacy\")\n        @GET",
                    "",
                    get("/api/reports/legacy"),
                    "",
                    200,
                    404,
                    "GET /api/reports/legacy is gone"));

    @TempDir
    Path folder;

    private static List<String> stacks(List<String> always, String... more) {
        return Boolean.getBoolean("apps.all")
                ? Stream.concat(always.stream(), Stream.of(more)).toList()
                : always;
    }

    static List<String> containers() {
        return stacks(List.of("2.7.18"), "3.5.16", Libraries.NEWEST);
    }

    private static Sample counter(String boot) throws Exception {
        return new Sample("Counter", Libraries.of(boot, TOMCAT))
                .webFile("WEB-INF/web.xml", any -> DESCRIPTOR)
                .webFile("login.html", any -> "<form>")
                .webFile("staff/rota.jsp", any -> "<% Runtime.getRuntime().halt(3); %>");
    }

    @ParameterizedTest
    @MethodSource("containers")
    void plainServlets(String boot) throws Exception {
        List<Plant> plants = List.of(
                Plant.of(
                        "@WebFilter(\"/till\")",
                        "@WebFilter(\"/tills\")",
                        get("/till"),
                        "",
                        302,
                        200,
                        "ANY /till now lets anyone in, where it gave 302 to /login.html by Login"),
                new Plant(
                        "a constraint",
                        war -> war.webFile(
                                "WEB-INF/web.xml",
                                xml -> xml.replace("<url-pattern>/tickets/free/*</url-pattern>", "")),
                        get("/tickets/free/1"),
                        "",
                        Response::status,
                        401,
                        200,
                        "ANY /tickets/** at /tickets/free/"),
                Plant.of(
                        "setStatus(409)",
                        "setStatus(200)",
                        get("/tickets/1?sold"),
                        "",
                        409,
                        200,
                        "SoldOut, thrown at ANY /tickets/**, now gives 200"),
                Plant.of("@WebServlet(\"/legacy\")", "", get("/legacy"), "", 200, 404, "ANY /legacy is gone"),
                Plant.of(
                        "rolesAllowed = \"chief\"",
                        "rolesAllowed = {\"chief\", \"clerk\"}",
                        get("/audit"),
                        "",
                        401,
                        401,
                        "ANY /audit for authority clerk now reaches the handler, where it gave 403"));
        Path lock = folder.resolve("lock");

        Planted planted = Planted.of(Planted.war(boot), () -> counter(boot), plants, lock, "--", "--dry");

        plants.forEach(planted::assertRed);
        assertThat(Locks.inWords(lock))
                .contains("page /staff/rota.jsp", "401 text/html by the container", "a file in the WAR")
                .contains("unknown: what lies inside it");
    }

    @Test
    void aConstraintOnEveryPathLetsTheKitInAndNoOneElse() throws Exception {
        Path war = counter("3.5.16")
                .webFile("WEB-INF/web.xml", xml -> xml.replace("/staff/*", "/*"))
                .war(folder);

        assertThat(run("routes", "--app", war, "--ask", "GET /legacy", "--", "--dry")
                        .ends(0))
                .contains("401 text/html by the container");
        run("check", "--app", war).refuses("the fixture cannot be added to it");
    }

    static List<String> implementations() {
        return stacks(
                List.of(
                        "4.2.0 " + JERSEY,
                        "4.2.0 org.jboss.resteasy:resteasy-servlet-initializer:7.0.1.Final",
                        "4.2.0 org.apache.cxf:cxf-rt-frontend-jaxrs:4.2.4"),
                "2.7.18 " + JERSEY,
                "3.5.16 " + JERSEY,
                "3.5.16 org.jboss.resteasy:resteasy-servlet-initializer:6.2.12.Final");
    }

    @ParameterizedTest
    @MethodSource("implementations")
    void jakartaRestInAWar(String stack) throws Exception {
        String[] words = (stack + " " + TOMCAT).split(" ");
        Libraries libraries = Libraries.of(words[0], Arrays.copyOfRange(words, 1, words.length));
        Callable<Sample> ledger = () -> stack.contains("cxf")
                ? new Sample("Ledger", libraries).webFile("WEB-INF/web.xml", any -> CXF)
                : new Sample("Ledger", libraries);
        Path lock = folder.resolve("lock");

        Planted planted = Planted.of(Planted.war(words[0]), ledger, ON_REST, lock, "--", "--dry");

        ON_REST.forEach(planted::assertRed);
        assertThat(Locks.inWords(lock))
                .contains("Entries.all", "the locator Accounts.entries would have to run")
                .contains("interceptors: KeyCheck");
    }

    @Test
    void aMethodThatAnotherClassHidesIsFound() throws Exception {
        Path war = new Sample("Ledger", Libraries.of(Libraries.NEWEST, (JERSEY + " " + TOMCAT).split(" ")))
                .replacing("Set.of(", "Set.of(Root.class, ")
                .with(
                        "@Path(\"/\") public static class Root { @GET @Path(\"reports/weekly\") public String weekly() { return \"\"; } }")
                .war(folder);
        try (Running plain = Sample.deploy(war, Libraries.NEWEST, folder)) {
            assertThat(plain.send(get("/api/reports/weekly")).status()).isEqualTo(404);
        }

        assertThat(run("gate", "--app", war).ends(1)).contains("GET /api/reports/weekly never reaches Root.weekly");
    }

    static List<String> inBoot() {
        return stacks(
                List.of("3.5.16 servlet web", "4.2.0 filter web"), "4.2.0 servlet security", "2.7.18 servlet tomcat");
    }

    @ParameterizedTest
    @MethodSource("inBoot")
    void jerseyInABootJar(String stack) throws Exception {
        String[] words = stack.split(" ");
        Callable<Sample> ledger = () -> new Sample("Ledger", Libraries.of(words[0], "jersey", words[2]))
                .setting("spring.jersey.type=" + words[1])
                .setting("spring.jersey.application-path=/api")
                .replacing(
                        "public class Ledger {",
                        "@org.springframework.boot.autoconfigure.SpringBootApplication public class Ledger {")
                .with("""
public static void main(String[] args) {
    if (java.util.List.of(args).contains("--dry")) { System.setProperty("dry", ""); }
    org.springframework.boot.SpringApplication.run(Ledger.class, args);
}
@org.springframework.context.annotation.Bean org.glassfish.jersey.server.ResourceConfig jersey() { return new org.glassfish.jersey.server.ResourceConfig(new Api().getClasses()); }
""")
                .with(
                        switch (words[2]) {
                            case "web" ->
                                "@org.springframework.web.bind.annotation.RestController static class Home { @org.springframework.web.bind.annotation.GetMapping(\"/home\") String show() { return ran(\"home\"); } }";
                            case "security" ->
                                "@org.springframework.context.annotation.Bean org.springframework.security.web.SecurityFilterChain chain(org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {"
                                        + " return http.csrf(csrf -> csrf.disable()).authorizeHttpRequests(rules -> rules.requestMatchers(\"/api/reports/daily\").hasRole(\"CHIEF\").anyRequest().permitAll()).build(); }";
                            default -> "";
                        });
        Path lock = folder.resolve("lock");

        Planted planted = Planted.of(ledger, ON_REST, lock, "--", "--dry");

        ON_REST.forEach(planted::assertRed);
        assertThat(Locks.inWords(lock))
                .contains(
                        words[2].equals("web")
                                ? "Home.show"
                                : words[2].equals("security") ? "for ROLE_CHIEF" : "Reports.daily");
        run("gate", "--app", ledger.call().bootJar(folder), "--lock", lock, "--", "--dry")
                .ends(0);
    }
}
