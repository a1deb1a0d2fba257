package shop;

import jakarta.annotation.Priority;
import jakarta.ws.rs.*;
import jakarta.ws.rs.container.*;
import jakarta.ws.rs.core.*;
import jakarta.ws.rs.ext.*;
import java.lang.annotation.*;
import java.util.Set;

/** An application on Jakarta REST. A resource method or a locator that runs while {@code -Ddry} is set ends the process. */
public class Ledger {
    @ApplicationPath("/api")
    public static class Api extends Application {
        @Override
        public Set<Class<?>> getClasses() {
            return Set.of(Accounts.class, Reports.class, KeyCheck.class, Missing.class, Frozen.class);
        }
    }

    static String ran(String answer) {
        if (System.getProperty("dry") != null) {
            Runtime.getRuntime().halt(3);
        }
        return answer;
    }

    @NameBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Secured {}

    @Secured
    @Provider
    @Priority(Priorities.AUTHENTICATION)
    public static class KeyCheck implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            if (!"key".equals(request.getHeaderString("X-Key"))) {
                request.abortWith(Response.status(401).build());
            }
        }
    }

    public static class NoAccount extends RuntimeException {}

    public static class FrozenAccount extends Exception {}

    @Provider
    public static class Missing implements ExceptionMapper<NoAccount> {
        @Override
        public Response toResponse(NoAccount e) {
            return Response.status(404)
                    .type("text/plain")
                    .entity("No such account")
                    .build();
        }
    }

    @Provider
    public static class Frozen implements ExceptionMapper<FrozenAccount> {
        @Override
        public Response toResponse(FrozenAccount e) {
            return Response.status(423).type("text/plain").entity("Frozen").build();
        }
    }

    @Path("accounts")
    @Produces("text/plain")
    public static class Accounts {
        @GET
        public String all() {
            return ran("all");
        }

        @GET
        @Path("{id: \\d+}")
        public String show(@PathParam("id") int id) throws FrozenAccount {
            if (id == 0) {
                throw new NoAccount();
            }
            if (id == 13) {
                throw new FrozenAccount();
            }
            return ran("one");
        }

        @Secured
        @DELETE
        @Path("{id: \\d+}")
        public String close() {
            return ran("closed");
        }

        @POST
        @Secured
        @Consumes("text/csv")
        public String open(String row) {
            return ran("opened");
        }

        @Path("{id: \\d+}/entries")
        public Entries entries() {
            ran("located");
            return new Entries();
        }
    }

    public static class Entries {
        @GET
        public String all() {
            return ran("entries");
        }
    }

    @Path("/reports")
    public interface ReportApi {
        @GET
        @Path("/daily")
        @Produces("text/plain")
        String daily();

        @Path("/legacy")
        @GET
        String legacy();
    }

    public static class Reports implements ReportApi {
        @Override
        public String daily() {
            return ran("daily");
        }

        @Override
        public String legacy() {
            return ran("legacy");
        }
    }
}
