package dev.dispatchkit.runtime.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PostMapping;
import dev.dispatchkit.runtime.annotation.PutMapping;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.view.MustacheViews;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("server")
class ExtensionsTest {
    record User(String name) {}

    interface Api<T> {
        @PostMapping("/generic")
        String create(@RequestBody T item);
    }

    @RestController
    static class Routes implements Api<User> {
        @Override
        public String create(User item) {
            return item.name();
        }

        @GetMapping("/user/{id}")
        Duration user(
                User user,
                @RequestParam(defaultValue = "2021-03-04") LocalDate day,
                @RequestParam(defaultValue = "1,2") int[] more) {
            return Duration.ofSeconds(user.name().length() + day.getDayOfMonth() + more.length);
        }

        @GetMapping("/echo")
        String echo(@RequestParam String text) {
            return text;
        }

        @GetMapping("/busy")
        void busy(HttpServletResponse response) throws IOException {
            response.setHeader("ETag", "\"half\"");
            response.getWriter().write("half");
            throw new ArithmeticException();
        }

        @PutMapping("/absent")
        String absent(WebRequest request) {
            return request.checkNotModified(null, -1) ? null : "created";
        }

        @GetMapping("/page")
        ModelAndView page(@RequestParam String view) {
            return new ModelAndView(view).addObject("name", "<b>");
        }
    }

    @Test
    void ownStrategiesTakePart() {
        ArgumentResolver users = parameter -> parameter.getType() == User.class
                ? call -> new User(call.getPathVariables().get("id"))
                : null;
        ReturnValueHandler durations = method -> method.getReturnType() != Duration.class
                ? null
                : (value, call) -> {
                    call.getResponse().getWriter().write(((Duration) value).toSeconds() + " s");
                    return null;
                };
        HandlerExceptionResolver resolver = (request, response, handler, exception) -> {
            response.setStatus(503);
            response.getOutputStream().print(((HandlerMethod) handler).getPattern());
            return new ModelAndView();
        };
        try (Served served = Served.with(new Routes(), users, durations, resolver)) {
            assertThat(served.get("/user/ann").body()).isEqualTo("9 s");
            assertThat(served.get("/busy").body()).isEqualTo("/busy");
            assertThat(served.get("/busy").headers().firstValue("ETag")).isEmpty();
        }
    }

    @Test
    void builtInKindsKeepInputInert() {
        ArgumentResolver users = parameter -> parameter.getType() == User.class ? call -> null : null;
        try (Served served = Served.with(new Routes(), users, new MustacheViews("templates"))) {
            assertThat(served.post("/generic", "application/json", "{\"name\":\"ann\"}")
                            .body())
                    .isEqualTo("ann");
            assertThat(served.get("/echo?text=%3Cb%3E", "Accept", "text/html")
                            .headers()
                            .firstValue("Content-Type"))
                    .hasValue("text/plain;charset=UTF-8");
            assertThat(served.get("/page?view=hello").body()).isEqualTo("<p>Hello, &lt;b&gt;</p>\n");
            assertThat(served.get("/page?view=../templates/hello").statusCode()).isEqualTo(500);
            assertThat(served.get("/page?view=redirect:/caf%C3%A9%0D%0AX:1")
                            .headers()
                            .firstValue("Location"))
                    .hasValue("/caf%C3%A9%0D%0AX:1");
            assertThat(served.send("PUT", "/absent", HttpRequest.BodyPublishers.noBody(), "If-None-Match", "*")
                            .body())
                    .isEqualTo("created");
            assertThat(served.send("PUT", "/absent", HttpRequest.BodyPublishers.noBody(), "If-Match", "*")
                            .statusCode())
                    .isEqualTo(412);
        }
    }
}
