#set ($spring = $framework == "spring-boot")
package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;

#if (!$spring)
import dev.dispatchkit.runtime.application.Application;
#end
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;
#if ($spring)
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
#end

/** The whole application, on a free port. */
#if ($spring)
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"admin.key=secret", "server.address=127.0.0.1"})
#end
class AppTest {
    @Test
#if ($spring)
    void theAdminDeletesANote(@LocalServerPort int port) throws Exception {
        assertEquals(204, delete(URI.create("http://127.0.0.1:" + port + "/admin/notes/welcome")));
    }
#else
    void theAdminDeletesANote() throws Exception {
        try (Application app = new App().configure().runForTest("--admin.key=secret")) {
            assertEquals(204, delete(app.uri("/admin/notes/welcome")));
        }
    }
#end

    private static int delete(URI note) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(note).header("X-Admin-Key", "secret").DELETE().build();
        return HttpClient.newHttpClient().send(request, BodyHandlers.discarding()).statusCode();
    }
}
