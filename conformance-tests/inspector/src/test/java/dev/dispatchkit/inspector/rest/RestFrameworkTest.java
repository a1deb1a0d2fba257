package dev.dispatchkit.inspector.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dispatchkit.inspector.MockApplication;
import dev.dispatchkit.inspector.MockApplication.Traced;
import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.ExceptionMapping;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor.Kind;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shop.RestShop;

/** The provider for Jakarta REST, with a minimal servlet in place of an implementation. */
class RestFrameworkTest {
    private static final Resources RESOURCES =
            new Resources(Stream.of(RestShop.class, new RestShop.Audit(), RestShop.Conflicts.class));
    private static final MockApplication SHOP = new MockApplication(new RestFramework(
                    "Mock REST",
                    RestServlet.class.getName(),
                    (servlet, listing) -> new RestReader(Map.of("", RESOURCES), false, listing, MethodGuard.NONE)))
            .withServlet("/api/*", new RestServlet())
            .withServlet("/conformance/*", new HttpServlet() {});

    /** Runs the stub's filters in order. A request that passes them all would reach its resource method, and gets 200. */
    static final class RestServlet extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
            RestHandlerStub stub = new RestHandlerStub();
            stub.guard(RESOURCES, thrown -> thrown, MethodGuard.NONE);
            ContainerRequestContext context =
                    Proxies.of(ContainerRequestContext.class, (proxy, method, arguments) -> switch (method.getName()) {
                        case "getMethod" -> request.getMethod();
                        case "getUriInfo" -> Proxies.of(UriInfo.class, (info, getPath, none) -> request.getPathInfo());
                        case "abortWith" -> {
                            response.setStatus(((Response) arguments[0]).getStatus());
                            yield null;
                        }
                        default -> null;
                    });
            for (ContainerRequestFilter filter : stub.filters()) {
                if (filter instanceof RestHandlerStub.Matched afterMatching) {
                    afterMatching.matched = Proxies.of(
                            ResourceInfo.class,
                            (proxy, method, arguments) -> method.getName().equals("getResourceClass")
                                    ? RestShop.class
                                    : RestShop.class.getMethod("list"));
                }
                try {
                    if (response.getStatus() == 200) {
                        filter.filter(context);
                    }
                } catch (IllegalStateException e) {
                    response.setStatus(new RestShop.Conflicts().toResponse(e).getStatus());
                }
            }
        }
    }

    @Test
    void resourceMethodsAreListedBelowTheServletPath() {
        assertThat(SHOP.listing().mappings())
                .filteredOn(mapping -> mapping.kind() == Kind.RESOURCE)
                .extracting(MappingDescriptor::pattern, MappingDescriptor::handler, MappingDescriptor::shortHandler)
                .containsExactlyInAnyOrder(
                        tuple("/api/orders", "RestShop.list()", "RestShop.list"),
                        tuple("/api/orders/{state}", "RestShop.list(String)", "RestShop.list"),
                        tuple("/api/orders/{id}/lines/**", "RestShop.lines", "RestShop.lines"));
        assertThat(SHOP.listing().fixture()).isFalse();
    }

    @Test
    void aLookUpFindsTheFiltersRolesAndMappers() {
        DispatchDescriptor dispatch = SHOP.lookUp("GET", "/api/orders");

        assertThat(dispatch.interceptors()).containsExactly("Audit");
        assertThat(dispatch.annotations()).isEqualTo("@RolesAllowed(\"buyer\")");
        assertThat(dispatch.roles()).containsOnly("buyer");
        assertThat(dispatch.exceptions())
                .containsExactly(new ExceptionMapping("IllegalStateException", "Conflicts", "", List.of()));
    }

    @Test
    void aRequestForAnotherMediaTypeIsRejected() {
        assertThat(SHOP.lookUp("GET", "/api/orders", "Accept: text/html").status())
                .isEqualTo(406);
    }

    @Test
    void onlyADryRunStopsBeforeTheResourceMethod() {
        Traced run = SHOP.dryRun("GET", "/api/orders", "");

        assertThat(run.status()).isEqualTo(204);
        assertThat(run.trace().handler()).contains("RestShop.list()");
        assertThat(SHOP.send("GET", "/api/orders", "").getStatus()).isEqualTo(200);
    }

    @Test
    void aDryRunStopsBeforeASubResourceLocator() {
        Traced run = SHOP.dryRun("GET", "/api/orders/1/lines", "");

        assertThat(run.trace().unknown()).contains("the locator RestShop.lines would have to run");
        assertThat(run.trace().handler()).isEmpty();
    }

    @Test
    void aThrownExceptionNamesItsMapper() {
        Traced run = SHOP.dryRun("GET", "/api/orders", "throw=java.lang.IllegalStateException");

        assertThat(run.status()).isEqualTo(409);
        assertThat(run.trace().resolvedBy()).contains("Conflicts");
    }
}
