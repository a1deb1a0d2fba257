package shop;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** A Jakarta REST resource, with a request filter and an exception mapper. */
@Path("orders")
public class RestShop {
    @GET
    @Produces("application/json")
    @RolesAllowed("buyer")
    public void list() {}

    @GET
    @Path("{state}")
    public void list(String state) {}

    @Path("{id}/lines")
    public Object lines() {
        return this;
    }

    /** A filter for every resource method. */
    public static class Audit implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {}
    }

    /** A mapper for one exception. */
    public static class Conflicts implements ExceptionMapper<IllegalStateException> {
        @Override
        public Response toResponse(IllegalStateException exception) {
            return Response.status(409).build();
        }
    }
}
