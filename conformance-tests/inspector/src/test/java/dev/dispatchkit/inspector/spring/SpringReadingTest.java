package dev.dispatchkit.inspector.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import shop.Shop;

/** A DispatcherServlet with no server round it. */
class SpringReadingTest {

    private static final ListingBuilder LISTING = new ListingBuilder();
    private static DispatcherReader reader;

    @BeforeAll
    static void start() throws Exception {
        AnnotationConfigWebApplicationContext context = new AnnotationConfigWebApplicationContext();
        context.register(Shop.class);
        DispatcherServlet servlet = new DispatcherServlet(context);
        servlet.init(new MockServletConfig(new MockServletContext()));
        reader = new SpringFramework(() -> false).dispatcher(servlet, LISTING).reader();
        reader.list("/api");
    }

    private static Map<String, Object> lookUp(String method, String path) {
        DispatchBuilder dispatch = new DispatchBuilder(DispatchBuilder.Depth.FULL);
        reader.lookUp(new MockHttpServletRequest(method, path), dispatch);
        return dispatch.asMap();
    }

    @Test
    void eachKindOfMappingIsListedAndOneThatCannotBeIsUnknown() {
        assertThat(LISTING.asMap().toString())
                .contains(
                        "handler=Shop.cancel",
                        "pattern=/api/orders/{id}",
                        "redirect /orders",
                        "/api/fn/{id}",
                        "is a handler mapping that cannot list its routes");
    }

    @Test
    void aRequestIsFollowedToItsHandlerAndItsExceptionsWithNothingRun() {
        Map<String, Object> dispatch = lookUp("DELETE", "/orders/1");

        assertThat(dispatch).containsEntry("handler", "Shop.cancel");
        assertThat(new ArrayList<Object>((List<?>) dispatch.get("exceptions")))
                .contains(DispatchBuilder.exception("IllegalStateException", "Shop.conflict", "409", List.of()));
    }

    @Test
    void aMissHasItsStatusAndATieItsHandlers() {
        assertThat(lookUp("GET", "/orders/1")).containsEntry("status", 405);
        assertThat(lookUp("GET", "/nothing")).containsEntry("status", 404);
        assertThat(new ArrayList<Object>((List<?>) lookUp("GET", "/x/y/y").get("tie")))
                .containsExactlyInAnyOrder("Shop.left", "Shop.right");
    }

    @Test
    void whatAReleaseLacksIsUnknownAndSaysWhy() {
        ListingBuilder listing = new ListingBuilder();

        listing.add("A mapping", () -> new Reflected(new Shop()).field("registry"));

        assertThat(listing.asMap())
                .containsEntry("unknown", Set.of("A mapping cannot be read, since Shop has no registry"));
    }
}
