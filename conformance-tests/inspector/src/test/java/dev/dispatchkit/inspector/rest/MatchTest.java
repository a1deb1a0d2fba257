package dev.dispatchkit.inspector.rest;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchTest {
    @Path("items/")
    public static class Items {
        @GET
        @Path("{id}")
        @Produces("application/json")
        public void json() {}

        @GET
        @Path("{id}")
        @Produces("text/csv, text/plain")
        public void text() {}

        @GET
        @Path("{id: \\d{2}}")
        public void twoDigits() {}

        @GET
        @Path("special/parts")
        public void hidden() {}

        @POST
        @Consumes("text/*")
        public void anyText() {}

        @POST
        @Consumes("text/csv")
        public void csv() {}

        @Path("{id}/more")
        public Object more() {
            return this;
        }

        @GET
        @Path("files/{rest: .*}")
        public void files() {}
    }

    @Path("/items/special")
    public static class Special {
        @GET
        public void one() {}

        @GET
        @Path("other")
        public void other() {}
    }

    private static final List<Endpoint> ALL = Stream.of(Items.class, Special.class)
            .flatMap(type -> Endpoint.of(type).stream())
            .toList();

    @ParameterizedTest
    @CsvSource({
        "GET, /items/a, */*, text/plain, Items.text",
        "HEAD, /items/a/, */*, application/*, Items.json",
        "GET, /items/42, */*, */*, Items.twoDigits",
        "GET, /items/special, */*, */*, Special.one",
        "GET, /items/special/parts, */*, */*, 404",
        "PUT, /items/a, */*, */*, 405",
        "GET, /items/a, */*, image/png, 406",
        "POST, /items, image/png, */*, 415",
        "POST, /items, text/csv;a=b, */*, Items.csv",
        "POST, /items, text/html, */*, Items.anyText",
        "GET, /items/files/a/b, */*, */*, Items.files",
        "PUT, /items/a/more/x, */*, */*, Items.more by Items.more"
    })
    void aRequestEndsAsTheSpecificationSays(String verb, String path, String type, String accept, String end) {
        Match match = Match.of(ALL, verb, path, type, accept);

        assertThat((match.status() == 0 ? match.best().get(0).name() : match.status())
                        + (match.locator().isEmpty() ? "" : " by " + match.locator()))
                .isEqualTo(end);
    }

    @Test
    void patternsAreSpeltAsTheContractHasThem() {
        assertThat(ALL)
                .extracting(Endpoint::pattern)
                .contains("/items", "/items/{id:\\d{2}}", "/items/files/{*rest}", "/items/{id}/more/**");
    }
}
