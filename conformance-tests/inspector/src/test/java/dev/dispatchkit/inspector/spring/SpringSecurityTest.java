package dev.dispatchkit.inspector.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Calls;
import shop.SecuredShop;

/** How the inspector reads Spring Security's rules, and how dry runs meet them. */
class SpringSecurityTest {
    private static final MockApplication SHOP = MockApplication.spring(SecuredShop.class);

    @BeforeEach
    void forgetEarlierCalls() {
        Calls.take();
    }

    @ParameterizedTest
    @CsvSource({
        "/app/open, open",
        "/outside, open",
        "/app/account, login",
        "/app/closed, denied",
        "/app/staff, needs ROLE_ADMIN or ROLE_STAFF",
        "/app/audit, needs hasRole('AUDITOR') or hasAuthority('read')",
        "/app/broken, unknown: its rule fails for a stranger with IllegalStateException"
    })
    void eachRuleHasThePhraseThatLocksHold(String path, String phrase) {
        assertThat(SHOP.lookUp("GET", path).access()).map(AccessRule::phrase).contains(phrase);
        assertThat(MockApplication.JSON
                        .readTree(SHOP.ask("POST", Protocol.ROUTES_PATH, "brief\tGET\t" + path)
                                .getContentAsByteArray())
                        .at("/0/access")
                        .asString())
                .isEqualTo(phrase);
    }

    @Test
    void authoritiesAreSeparateAndSorted() {
        assertThat(SHOP.lookUp("GET", "/app/staff").access())
                .contains(AccessRule.needsAnyOf(List.of("ROLE_ADMIN", "ROLE_STAFF")));
    }

    @Test
    void theChainIsListedWithoutItsInfrastructureFilters() {
        assertThat(SHOP.lookUp("GET", "/app/open").security())
                .contains("CsrfFilter", "BasicAuthenticationFilter")
                .doesNotContain("AuthorizationFilter");
        assertThat(SHOP.lookUp("GET", "/outside").security()).isEmpty();
    }

    @Test
    void theFirewallRejectsASample() {
        assertThat(SHOP.lookUp("GET", "/app/open;a=1").status()).isEqualTo(400);
    }

    @Test
    void theRolesAndPatternsOfTheRulesAreFound() {
        assertThat(SHOP.setUpDryRuns().users()).isTrue();
        assertThat(SHOP.setUpDryRuns().roles()).containsExactly("ROLE_ADMIN", "ROLE_AUDITOR", "ROLE_STAFF", "read");
        assertThat(SHOP.listing().scopes()).extracting(ScopeDescriptor::pattern).contains("/app/**", "/app/staff");
    }

    @Test
    void methodSecurityIsReadFromTheHandler() {
        DispatchDescriptor dispatch = SHOP.lookUp("GET", "/app/refunds");

        assertThat(dispatch.annotations()).isEqualTo("@PreAuthorize(\"hasRole('CASHIER')\")");
        assertThat(dispatch.roles()).containsExactly("ROLE_CASHIER");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /app/staff, '', 401",
        "GET, /app/staff, user, 403",
        "GET, /app/staff, user&authority=ROLE_STAFF, 204",
        "GET, /app/refunds, user, 403",
        "GET, /app/refunds, user&authority=ROLE_CASHIER, 204",
        "POST, /app/open, user, 403",
        "POST, /app/open, user&csrf, 204"
    })
    void aDryRunMeetsTheRulesAsItsTestUser(String method, String path, String options, int status) {
        assertThat(SHOP.dryRun(method, path, options).status()).isEqualTo(status);
        assertThat(Calls.take()).isEmpty();
    }

    @Test
    void aRefusalIsShownUnderTheLibrarysName() {
        RequestTrace trace = SHOP.dryRun("GET", "/app/staff", "user").trace();

        assertThat(trace.part()).contains("AuthorizationFilter");
        assertThat(trace.by()).contains("Spring Security");
    }

    @Test
    void anExpressionThatNeedsAnArgumentIsUndecided() {
        assertThat(SHOP.dryRun("GET", "/app/mine", "user").trace().undecided()).isTrue();
        assertThat(Calls.take()).isEmpty();
    }
}
