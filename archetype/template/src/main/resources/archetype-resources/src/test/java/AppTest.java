package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dispatchkit.runtime.application.Application;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;

class AppTest {
    private final HttpClient client = HttpClient.newHttpClient();

    /** The whole application, on a free port. */
    @Test
    void hasAWelcomeNote() throws Exception {
        try (Application app = new App().configure().runForTest()) {
            HttpRequest request = HttpRequest.newBuilder(app.uri("/notes/welcome")).build();
            assertEquals(200, client.send(request, BodyHandlers.ofString()).statusCode());
        }
    }
}
