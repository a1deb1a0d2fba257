package shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import jakarta.ws.rs.*;
import jakarta.ws.rs.core.*;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.glassfish.jersey.server.ResourceConfig;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** A JSON service on Jersey. Each resource method leaves a line in a file. */
@SpringBootApplication
public class Kitchen {
    public static void main(String[] args) {
        SpringApplication.run(Kitchen.class, args);
    }

    @Bean
    ResourceConfig resources() {
        return new ResourceConfig(Dishes.class);
    }

    static <T> T ran(T result) throws IOException {
        Files.writeString(
                java.nio.file.Path.of("CALLS"), "handler\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        return result;
    }

    public record Dish(
            @NotBlank String name,
            @JsonProperty("price_cents") @Max(9000) int price) {}

    @Path("/dishes")
    @Produces(MediaType.APPLICATION_JSON)
    public static class Dishes {
        @GET
        public List<Dish> list(@QueryParam("size") @DefaultValue("20") int size, @Context UriInfo uri)
                throws IOException {
            return ran(List.of(new Dish("soup", 500)));
        }

        @POST
        @Consumes(MediaType.APPLICATION_JSON)
        public Response add(@Valid @NotNull Dish dish) throws IOException {
            return ran(Response.status(201).build());
        }

        @DELETE
        @Path("/{id}")
        public void remove(@PathParam("id") long id) throws IOException {
            ran(null);
        }
    }
}
