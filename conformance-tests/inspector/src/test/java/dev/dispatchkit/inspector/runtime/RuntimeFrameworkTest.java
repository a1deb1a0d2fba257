package dev.dispatchkit.inspector.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.MockApplication.Traced;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.ExceptionMapping;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor.Kind;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.runtime.resource.StaticResources;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Calls;
import shop.RuntimeShop;

/** The provider for dispatchkit's runtime. */
class RuntimeFrameworkTest {
    private static final MockApplication SHOP = new MockApplication(new RuntimeFramework("runtime", () -> true))
            .withServlet(
                    "/",
                    new DispatcherServlet(List.of(
                            new RuntimeShop(),
                            new RuntimeShop.Audit(),
                            StaticResources.fromClassPath("/assets/**", "assets"))));

    @BeforeEach
    void forgetEarlierCalls() {
        Calls.take();
    }

    @Test
    void methodsAndStaticFilesAreListed() {
        assertThat(SHOP.listing().mappings())
                .extracting(
                        MappingDescriptor::kind,
                        MappingDescriptor::pattern,
                        MappingDescriptor::handler,
                        MappingDescriptor::shortHandler)
                .containsExactlyInAnyOrder(
                        tuple(Kind.ANNOTATED, "/orders", "RuntimeShop.list()", "RuntimeShop.list"),
                        tuple(Kind.ANNOTATED, "/orders/{state}", "RuntimeShop.list(String)", "RuntimeShop.list"),
                        tuple(Kind.STATIC, "/assets/**", "static files", "static files"));
    }

    @Test
    void aLookUpFindsTheHandlerAndItsExceptionsAndRunsNothing() {
        DispatchDescriptor dispatch = SHOP.lookUp("GET", "/orders/open");

        assertThat(dispatch.handler()).isEqualTo("RuntimeShop.list(String)");
        assertThat(dispatch.interceptors()).containsExactly("Audit");
        assertThat(dispatch.exceptions())
                .contains(new ExceptionMapping("IllegalStateException", "RuntimeShop.conflict", "409", List.of()));
        assertThat(Calls.take()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"GET, /nothing, 404", "PUT, /orders, 405", "GET, /assets/old.css, 404"})
    void aRejectedRequestHasItsStatus(String method, String path, int status) {
        assertThat(SHOP.lookUp(method, path).status()).isEqualTo(status);
    }

    @Test
    void aDryRunStopsAfterTheInterceptors() {
        Traced run = SHOP.dryRun("GET", "/orders", "");

        assertThat(run.status()).isEqualTo(204);
        assertThat(run.trace().handler()).contains("RuntimeShop.list()");
        assertThat(Calls.take()).containsExactly("interceptor");
    }

    @Test
    void aThrownExceptionReachesItsExceptionHandler() {
        Traced run = SHOP.dryRun("GET", "/orders", "throw=java.lang.IllegalStateException");

        assertThat(run.status()).isEqualTo(409);
        assertThat(run.trace().resolvedBy()).contains("RuntimeShop.conflict");
    }
}
