package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.suite.core.http.Request.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The endpoints of an OAuth2 login and of an authorization server, which filters answer and no handler does. */
@Timeout(600)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class OAuth2EndpointsIT {
    private static final String CLIENT = "spring.security.oauth2.client.";
    private static final String SERVER = "spring.security.oauth2.authorizationserver.";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3.5.16", Libraries.NEWEST})
    void anAuthorizationServerMovesItsKeys(String boot) throws Exception {
        Callable<Sample> server = () -> new Sample("Lobby", Libraries.of(boot, "oauth2-authorization-server"))
                .setting(SERVER + "client.till.registration.client-id=till")
                .setting(SERVER + "client.till.registration.client-secret={noop}till")
                .setting(SERVER + "client.till.registration.client-authentication-methods=client_secret_basic")
                .setting(SERVER + "client.till.registration.authorization-grant-types=client_credentials");
        Plant moved = new Plant(
                "the keys move",
                sample -> sample.setting(SERVER + "endpoint.jwk-set-uri=/keys"),
                get("/oauth2/jwks"),
                "",
                Response::status,
                200,
                302,
                "The application no longer has the filter endpoint GET /oauth2/jwks");
        Path lock = folder.resolve("dispatchkit.lock");

        WholeGate.assertRed(server, List.of(moved), lock);

        assertThat(Locks.inWords(lock))
                .contains("filter endpoint POST /oauth2/token", "filter endpoint GET /oauth2/authorize");
    }

    /** The provider is never called: the test only looks at the redirect to it. */
    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", "3.5.16", Libraries.NEWEST})
    void aLoginStartsAtAnotherPath(String boot) throws Exception {
        Callable<Sample> client = () -> new Sample("Lobby", Libraries.of(boot, "web", "oauth2-client"))
                .setting(CLIENT + "registration.staff.client-id=lobby")
                .setting(CLIENT + "registration.staff.authorization-grant-type=authorization_code")
                .setting(CLIENT + "registration.staff.redirect-uri={baseUrl}/login/oauth2/code/staff")
                .setting(CLIENT + "provider.staff.authorization-uri=https://login.example/authorize")
                .setting(CLIENT + "provider.staff.token-uri=https://login.example/token")
                .importing(
                        "org.springframework.context.annotation.Bean",
                        "org.springframework.security.config.annotation.web.builders.HttpSecurity",
                        "org.springframework.security.web.SecurityFilterChain")
                .with("""
                        @Bean
                        SecurityFilterChain security(HttpSecurity http) throws Exception {
                            return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll())
                                    .oauth2Login(login -> {})
                                    .build();
                        }
                        """);
        Plant moved = Plant.of(
                "login -> {}",
                "login -> login.authorizationEndpoint(start -> start.baseUri(\"/sso\"))",
                get("/oauth2/authorization/staff"),
                "",
                302,
                404,
                "The application no longer has the filter endpoint ANY /oauth2/authorization/{registrationId}");
        Path lock = folder.resolve("dispatchkit.lock");

        WholeGate.assertRed(client, List.of(moved), lock);

        assertThat(Locks.inWords(lock)).contains("filter endpoint ANY /login/oauth2/code/*");
    }
}
