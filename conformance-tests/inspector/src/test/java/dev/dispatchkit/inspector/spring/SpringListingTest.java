package dev.dispatchkit.inspector.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.frameworks.Frameworks;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor.Kind;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.servlet.DispatcherServlet;
import shop.Shop;

/** What the inspector lists of a Spring application. */
class SpringListingTest {
    private static final MockApplication SHOP = MockApplication.spring(Shop.class)
            .withServlet("/export/*", new Shop.Export())
            .withFilter("tenant", "/orders/*", new Shop.Tenant());

    @ParameterizedTest
    @CsvSource({
        "/orders/{id}, ANNOTATED, Shop.cancel, true",
        "/fn/{id}, FUNCTIONAL, a lambda in Shop, true",
        "/home, URL, redirect /orders, true",
        "/assets/**, STATIC, static files in classpath:/assets/, false",
        "/export/*, SERVLET, servlet Export, false"
    })
    void eachKindOfMappingIsListed(String pattern, Kind kind, String handler, boolean own) {
        assertThat(SHOP.mapping(pattern))
                .extracting(
                        MappingDescriptor::kind,
                        MappingDescriptor::handler,
                        MappingDescriptor::shortHandler,
                        MappingDescriptor::own)
                .containsExactly(kind, handler, handler, own);
    }

    @Test
    void aMappingHasAllItsConditions() {
        MappingDescriptor place = SHOP.mapping("/orders");

        assertThat(List.of(place.methods(), place.params(), place.headers(), place.consumes(), place.produces()))
                .containsExactly(
                        List.of("POST"),
                        List.of("draft=no"),
                        List.of("X-Shop"),
                        List.of("text/csv"),
                        List.of("text/plain"));
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/orders, V1.Orders.list()",
        "/v1/orders/{state}, V1.Orders.list(String)",
        "/v2/orders, V2.Orders.list"
    })
    void theShortNameDoesNotDependOnOtherHandlers(String pattern, String handler) {
        assertThat(SHOP.mapping(pattern).handler()).isEqualTo(handler);
        assertThat(SHOP.mapping(pattern).shortHandler()).isEqualTo("Orders.list");
    }

    @Test
    void patternsThatCutAcrossRoutesAreScopes() {
        assertThat(SHOP.listing().scopes())
                .contains(
                        new ScopeDescriptor(ScopeDescriptor.Kind.FILTER, "Tenant", "/orders/*", true),
                        new ScopeDescriptor(ScopeDescriptor.Kind.INTERCEPTOR, "Staff", "/admin/**", true),
                        new ScopeDescriptor(ScopeDescriptor.Kind.EDGE, "Staff", "/admin/help", true),
                        new ScopeDescriptor(ScopeDescriptor.Kind.CORS, "CORS", "/orders/**", true));
    }

    @Test
    void aMappingThatCannotBeListedIsReportedAsUnknown() {
        assertThat(SHOP.listing().unknown())
                .containsExactly("a lambda in Shop is a handler mapping that cannot list its routes");
    }

    @Test
    void aMemberThatThisVersionLacksIsReportedAsUnknown() {
        ListingBuilder listing = new ListingBuilder();

        listing.add("A mapping", () -> new Reflected(new Shop()).field("registry"));

        assertThat(listing.unknownReasons()).containsExactly("A mapping cannot be read, since Shop has no registry");
    }

    @Test
    void theListingNamesTheFrameworkAndTheChoices() {
        RouteListing listing = SHOP.listing();

        assertThat(listing.implementation()).startsWith("Spring Boot ").endsWith(" on MockServletContext");
        assertThat(listing.choices()).contains("cors-mapping").doesNotContain("spring-security");
        assertThat(listing.versions()).containsEntry("spring", SpringStack.version());
    }

    @Test
    void theSetupNamesExceptionsAndStaticFiles() {
        DryRunSetup setup = SHOP.setUpDryRuns();

        assertThat(setup.exceptions()).containsEntry("java.lang.IllegalStateException", "IllegalStateException");
        assertThat(setup.files())
                .containsEntry(SHOP.mapping("/assets/**").id(), Map.of("classpath:/assets/", List.of("site.css")));
        assertThat(setup.users()).isFalse();
    }

    @Test
    void springIsAmongTheFrameworksThatArePresent() {
        assertThat(Frameworks.present(() -> true))
                .extracting(Framework::dispatcherType)
                .containsExactly(DispatcherServlet.class.getName());
    }
}
