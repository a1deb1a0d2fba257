package dev.dispatchkit.inspector.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.MockApplication.Traced;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletResponse;
import shop.Calls;
import shop.Shop;

/** What runs during a dry run of a Spring application, and what its trace holds. */
class SpringDryRunTest {
    private static final MockApplication SHOP = MockApplication.spring(Shop.class)
            .withServlet("/export/*", new Shop.Export())
            .withFilter("tenant", "/orders/*", new Shop.Tenant());

    @BeforeEach
    void forgetEarlierCalls() {
        Calls.take();
    }

    @Test
    void filtersAndInterceptorsRunButNothingBehindThem() {
        Traced run = SHOP.dryRun("DELETE", "/orders/1", "");

        assertThat(Calls.take()).containsExactly("filter", "interceptor");
        assertThat(run.status()).isEqualTo(204);
        assertThat(run.response().getHeaders("Vary")).contains(Protocol.DRY_RUN_HEADER);
        assertThat(run.trace().trail()).containsExactly("Tenant", "Audit");
        assertThat(run.trace().handler()).contains("Shop.cancel");
        assertThat(run.trace().part()).isEmpty();
    }

    @Test
    void aWatchedRequestRunsInFullAndIsTraced() {
        SHOP.setUpDryRuns();

        SHOP.send("DELETE", "/orders/1", "", MockApplication.withToken(Protocol.WATCH_HEADER + ": id=real"));

        assertThat(Calls.take())
                .containsExactly("filter", "interceptor", "model attribute", "argument resolver", "handler");
        assertThat(SHOP.traces("real").get("real").trail()).containsExactly("Tenant", "Audit");
    }

    @Test
    void theDryRunHeaderMeansNothingWithoutTheToken() {
        SHOP.setUpDryRuns();

        MockHttpServletResponse response =
                SHOP.send("GET", "/admin/report", "", Protocol.DRY_RUN_HEADER + ": id=x&skip=Staff");

        assertThat(response.getStatus()).isEqualTo(401);
        assertThat(SHOP.traces("x")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"PUT, /fn/1, a lambda in Shop", "GET, /home, redirect /orders", "GET, /export/all, servlet Export"})
    void otherKindsOfHandlerAreStubbedToo(String method, String path, String handler) {
        Traced run = SHOP.dryRun(method, path, "");

        assertThat(run.status()).isEqualTo(204);
        assertThat(run.trace().handler()).contains(handler);
        assertThat(Calls.take()).isEmpty();
    }

    @Test
    void anInterceptorThatRefusesIsNamed() {
        Traced run = SHOP.dryRun("GET", "/admin/report", "");

        assertThat(run.status()).isEqualTo(401);
        assertThat(run.trace().part()).contains("Staff");
        assertThat(run.trace().handler()).isEmpty();
    }

    @Test
    void aSkippedInterceptorLetsTheRequestThrough() {
        assertThat(SHOP.dryRun("GET", "/admin/report", "skip=Staff").trace().handler())
                .contains("Shop.report");
    }

    @Test
    void aHiddenHeaderDoesNotReachTheApplication() {
        assertThat(SHOP.dryRun("GET", "/admin/report", "", "X-Staff: 1").status())
                .isEqualTo(204);
        assertThat(SHOP.dryRun("GET", "/admin/report", "hide=x-staff", "X-Staff: 1")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void aThrownExceptionReachesTheApplicationsExceptionHandler() {
        Traced run = SHOP.dryRun("DELETE", "/orders/1", "throw=java.lang.IllegalStateException");

        assertThat(run.status()).isEqualTo(409);
        assertThat(run.trace().resolvedBy()).contains("Shop.conflict");
        assertThat(run.trace().failure()).contains("IllegalStateException: dry run");
        assertThat(Calls.take()).doesNotContain("handler");
    }

    @Test
    void anAnnotatedExceptionIsResolvedBySpring() {
        Traced run = SHOP.dryRun("GET", "/offers", "throw=" + Shop.SoldOutException.class.getName());

        assertThat(run.status()).isEqualTo(410);
        assertThat(run.trace().resolvedBy()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop.Missing", "java.lang.String"})
    void aClassThatCannotBeThrownIsReported(String type) {
        Traced run = SHOP.dryRun("GET", "/offers", "throw=" + type);

        assertThat(run.status()).isEqualTo(204);
        assertThat(run.trace().unmade()).isTrue();
    }

    @Test
    void aDryRunIsRefusedUntilTheStubsAreInstalled() {
        MockApplication fresh = MockApplication.spring(Shop.class);

        MockHttpServletResponse response =
                fresh.send("DELETE", "/orders/1", "", MockApplication.withToken(Protocol.DRY_RUN_HEADER + ": id=1"));

        assertThat(response.getStatus()).isEqualTo(503);
        assertThat(Calls.take()).isEmpty();
    }

    @Test
    void aPingIsAnsweredBeforeAnyFilterOfTheApplication() {
        SHOP.setUpDryRuns();

        MockHttpServletResponse response = SHOP.send(
                "OPTIONS",
                "/orders/1",
                "",
                MockApplication.withToken(Protocol.DRY_RUN_HEADER + ": " + DryRunOptions.PING.toHeader()));

        assertThat(response.getHeader(Protocol.DRY_RUN_HEADER)).isEqualTo(Protocol.STUBS_READY);
        assertThat(Calls.take()).isEmpty();
    }

    @Test
    void aTraceIsGivenOnlyOnce() {
        assertThat(SHOP.dryRun("GET", "/offers", "").trace()).isNotNull();
        assertThat(SHOP.traces("1")).isEmpty();
    }
}
