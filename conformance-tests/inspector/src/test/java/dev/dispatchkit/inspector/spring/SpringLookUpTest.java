package dev.dispatchkit.inspector.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.ExceptionMapping;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.Rival;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.inspector.protocol.SampleQuery.Depth;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Calls;
import shop.Shop;

/** How the inspector looks up sample requests in a Spring application. */
class SpringLookUpTest {
    private static final MockApplication SHOP = MockApplication.spring(Shop.class)
            .withServlet("/export/*", new Shop.Export())
            .withFilter("tenant", "/orders/*", new Shop.Tenant());

    @BeforeEach
    void forgetEarlierCalls() {
        Calls.take();
    }

    @Test
    void aLookUpFindsTheFiltersInterceptorsAndHandlerAndRunsNone() {
        DispatchDescriptor dispatch = SHOP.lookUp("DELETE", "/orders/1");

        assertThat(dispatch.handler()).isEqualTo("Shop.cancel");
        assertThat(dispatch.id()).isEqualTo(SHOP.mapping("/orders/{id}").id());
        assertThat(dispatch.filters()).containsExactly("Tenant");
        assertThat(dispatch.interceptors()).containsExactly("Audit");
        assertThat(dispatch.access()).isEmpty();
        assertThat(Calls.take()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /nothing, text/csv, text/plain, 404",
        "GET, /orders/1, text/csv, text/plain, 405",
        "POST, /orders?draft=no, text/html, text/plain, 415",
        "POST, /orders?draft=no, text/csv, image/png, 406",
        "POST, /orders?draft=yes, text/csv, text/plain, 400"
    })
    void aRequestThatNoHandlerGetsHasAStatus(String method, String target, String type, String accept, int status) {
        DispatchDescriptor dispatch =
                SHOP.lookUp(method, target, "Content-Type: " + type, "Accept: " + accept, "X-Shop: 1");

        assertThat(dispatch.status()).isEqualTo(status);
        assertThat(dispatch.id()).isEqualTo(-1);
    }

    @Test
    void anAmbiguousRequestNamesBothHandlers() {
        DispatchDescriptor dispatch = SHOP.lookUp("GET", "/x/y/y");

        assertThat(dispatch.tie()).containsExactlyInAnyOrder("Shop.left", "Shop.right");
        assertThat(dispatch.status()).isEqualTo(500);
    }

    @Test
    void aMappingThatLosesSaysWhy() {
        assertThat(SHOP.lookUp("GET", "/admin/report").rivals())
                .containsExactly(new Rival("Shop.page", "/admin/{page}", "it matches, and ranks lower by its pattern"));
    }

    @Test
    void aBriefQueryLeavesOutExceptionsAndRivals() {
        DispatchDescriptor dispatch = SHOP.lookUp(new SampleQuery(Depth.BRIEF, "GET", "/admin/report", List.of()));

        assertThat(dispatch.handler()).isEqualTo("Shop.report");
        assertThat(dispatch.exceptions()).isEmpty();
        assertThat(dispatch.rivals()).isEmpty();
    }

    @Test
    void interceptorsAreInOrderAndRespectExclusions() {
        assertThat(SHOP.lookUp("GET", "/admin/report").interceptors()).containsExactly("Audit", "Staff");
        assertThat(SHOP.lookUp("GET", "/admin/help").interceptors()).containsExactly("Audit");
    }

    @Test
    void exceptionsGoToTheControllerToAdviceOrToSpring() {
        assertThat(SHOP.lookUp("DELETE", "/orders/1").exceptions())
                .contains(
                        new ExceptionMapping("IllegalStateException", "Shop.conflict", "409", List.of()),
                        new ExceptionMapping(
                                "IllegalArgumentException",
                                "FirstAdvice.invalid",
                                "400",
                                List.of("SecondAdvice.neverChosen")),
                        new ExceptionMapping("HttpMediaTypeNotSupportedException", "", "415", List.of()));
    }

    @Test
    void aControllersExceptionHandlerDoesNotApplyToAnotherController() {
        assertThat(SHOP.lookUp("GET", "/v2/orders").exceptions())
                .contains(new ExceptionMapping("IllegalStateException", "", "500", List.of()));
    }

    @Test
    void globalCorsSettingsAreDescribed() {
        DispatchDescriptor dispatch = SHOP.lookUp("DELETE", "/orders/1");

        assertThat(dispatch.cors()).isEqualTo("origins https://shop.example; methods DELETE; headers *; credentials");
        assertThat(dispatch.origins()).containsExactly("https://shop.example");
        assertThat(dispatch.corsHeaders()).containsExactly("*");
    }

    @Test
    void aCrossOriginAnnotationAppliesToItsHandlerAlone() {
        assertThat(SHOP.lookUp("GET", "/offers").cors())
                .isEqualTo("origins https://partner.example; methods GET; headers *; exposes ETag");
        assertThat(SHOP.lookUp("GET", "/v2/orders").cors()).isEmpty();
    }

    @Test
    void aMissingStaticFileGives404AndTheFolderThatExists() {
        assertThat(SHOP.lookUp("GET", "/assets/site.css").status()).isZero();
        assertThat(SHOP.lookUp("GET", "/assets/old/site.css"))
                .extracting(DispatchDescriptor::status, DispatchDescriptor::found)
                .containsExactly(404, "/assets/");
    }
}
