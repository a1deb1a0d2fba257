package dev.dispatchkit.inspector.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RouteListing;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import shop.Shop;
import tools.jackson.databind.JsonNode;

/** The token check, and the JSON of each reply in both versions of the protocol. */
class InspectorFilterTest {
    private static final MockApplication SHOP = MockApplication.spring(Shop.class);
    private static final String VERSION_2 = Protocol.VERSION_HEADER + ": 2";

    private static JsonNode json(MockHttpServletResponse response) {
        return MockApplication.JSON.readTree(response.getContentAsByteArray());
    }

    private static List<String> components(Class<? extends Record> type) {
        return Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
    }

    private static void sendDryRun(String id, String path) {
        SHOP.setUpDryRuns();
        SHOP.send("GET", path, "", MockApplication.withToken(Protocol.DRY_RUN_HEADER + ": id=" + id));
    }

    @ParameterizedTest
    @ValueSource(strings = {Protocol.ROUTES_PATH, Protocol.SETUP_PATH, Protocol.TRACES_PATH})
    void everyPathNeedsTheToken(String path) {
        for (String header : List.of("Accept: */*", Protocol.TOKEN_HEADER + ": wrong", Protocol.TOKEN_HEADER + ": ")) {
            MockHttpServletResponse response = SHOP.send("POST", "/conformance" + path, "", header);

            assertThat(response.getStatus()).isEqualTo(403);
            assertThat(json(response)).hasToString("{\"error\":\"The token is missing or wrong\"}");
        }
    }

    @Test
    void aBlankTokenRegistersNoFilter() {
        List<String> registered = new ArrayList<>();
        MockServletContext context = new MockServletContext() {
            @Override
            public FilterRegistration.Dynamic addFilter(String name, Filter filter) {
                registered.add(name);
                return Proxies.of(FilterRegistration.Dynamic.class);
            }
        };

        InspectorFilter.register(context, " ", List.of(), () -> "/conformance");

        assertThat(registered).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /offers", "deep\tGET\t/offers", "brief\tGET\toffers"})
    void aMalformedSampleGives400(String line) {
        MockHttpServletResponse response = SHOP.ask("POST", Protocol.ROUTES_PATH, line);

        assertThat(response.getStatus()).isEqualTo(400);
        assertThat(json(response).propertyNames()).containsExactly("error");
    }

    @ParameterizedTest
    @CsvSource({"1, 200, 0", "2, 200, 2", "3, 200, 2", "10, 200, 2", "two, 400, 0", "0, 400, 0"})
    void theReplyHasTheNewestVersionThatBothSidesKnow(String asked, int status, int stated) {
        MockHttpServletResponse response =
                SHOP.ask("GET", Protocol.ROUTES_PATH, "", Protocol.VERSION_HEADER + ": " + asked);

        assertThat(response.getStatus()).isEqualTo(status);
        assertThat(json(response).path("protocol").asInt(0)).isEqualTo(stated);
    }

    @Test
    void aVersion2ListingHasEveryComponent() {
        JsonNode listing = json(SHOP.ask("GET", Protocol.ROUTES_PATH, "", VERSION_2));

        assertThat(listing.propertyNames()).containsExactlyElementsOf(components(RouteListing.class));
        assertThat(listing.get("addedPath").isNull()).isTrue();
        assertThat(listing.at("/mappings/0").propertyNames())
                .containsExactlyElementsOf(components(MappingDescriptor.class));
        assertThat(listing.get("mappings").findValuesAsString("kind")).contains("annotated", "static");
    }

    @Test
    void aVersion1ListingLeavesEmptyConditionsOut() {
        JsonNode listing = json(SHOP.ask("GET", Protocol.ROUTES_PATH, ""));

        assertThat(listing.propertyNames())
                .containsExactlyInAnyOrder(
                        "implementation",
                        "contextPath",
                        "ownsContextPath",
                        "fixture",
                        "door",
                        "choices",
                        "versions",
                        "mappings",
                        "scopes",
                        "unknown");
        assertThat(listing.get("mappings").values())
                .filteredOn(mapping -> mapping.get("kind").asString().equals("static"))
                .singleElement()
                .satisfies(mapping -> assertThat(mapping.propertyNames())
                        .containsExactlyInAnyOrder("kind", "id", "handler", "own", "pattern", "methods"));
    }

    @Test
    void theSetupStatesItsVersionOnlyInVersion2() {
        assertThat(json(SHOP.ask("POST", Protocol.SETUP_PATH, "", VERSION_2)).propertyNames())
                .containsExactlyElementsOf(components(DryRunSetup.class));
        assertThat(json(SHOP.ask("POST", Protocol.SETUP_PATH, "")).propertyNames())
                .containsExactlyInAnyOrder("servletPath", "users", "roles", "exceptions", "files", "plumbing");
    }

    @Test
    void version2DispatchesAreKeyedByLineAndHaveEveryComponent() {
        String line = "brief\tGET\t/nothing\tX-Name: \"Zoë\"";

        JsonNode dispatch = json(SHOP.ask("POST", Protocol.ROUTES_PATH, line, VERSION_2))
                .get("dispatches")
                .get(line);

        assertThat(dispatch.propertyNames()).containsExactlyElementsOf(components(DispatchDescriptor.class));
        assertThat(dispatch.get("access").isNull()).isTrue();
    }

    @Test
    void version1DispatchesAreAnArrayInTheOrderOfTheRequest() {
        JsonNode reply = json(SHOP.ask(
                "POST", Protocol.ROUTES_PATH, "brief\tGET\t/nothing\nbrief\tGET\t/v2/orders\nbrief\tGET\t/nothing"));

        assertThat(reply)
                .hasToString(
                        "[{\"status\":404},{\"id\":%d,\"handler\":\"V2.Orders.list\"},{\"status\":404}]",
                        SHOP.mapping("/v2/orders").id());
    }

    @Test
    void version2TracesAreKeyedByIdAndHaveEveryComponent() {
        sendDryRun("a", "/offers");

        JsonNode traces = json(SHOP.ask("POST", Protocol.TRACES_PATH, "missing\na", VERSION_2))
                .get("traces");

        assertThat(traces.propertyNames()).containsExactly("a");
        assertThat(traces.get("a").propertyNames()).containsExactlyElementsOf(components(RequestTrace.class));
        assertThat(traces.at("/a/then").isNull()).isTrue();
    }

    @Test
    void version1TracesLeaveAbsentFieldsOut() {
        sendDryRun("a", "/offers");
        sendDryRun("b", "/admin/report");

        assertThat(json(SHOP.ask("POST", Protocol.TRACES_PATH, "b\nmissing\na"))
                        .toString()
                        .replace('"', '\''))
                .isEqualTo("[{'trail':['Audit','Staff'],'part':'Staff','by':'Staff','login':false,'erred':false},{},"
                        + "{'trail':[],'handler':'Shop.offers','erred':false}]");
    }
}
