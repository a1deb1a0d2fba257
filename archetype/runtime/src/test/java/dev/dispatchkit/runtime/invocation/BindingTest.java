package dev.dispatchkit.runtime.invocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.CookieValue;
import dev.dispatchkit.runtime.annotation.DateTimeFormat;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.ModelAttribute;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.PostMapping;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.annotation.RequestHeader;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.http.ProblemDetail;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("server")
class BindingTest extends OnEachContainer {
    private static final String FORM = "application/x-www-form-urlencoded";

    @Override
    protected Application.Builder configure(Application.Builder application) {
        return application.add(new Routes());
    }

    record Order(
            String shop,
            @NotBlank String item,
            @Min(1) int count,
            boolean gift,
            List<String> tags,
            Optional<URI> link,
            @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate due) {
        Order {
            if ("refused".equals(item)) {
                throw new IllegalArgumentException("secret");
            }
        }
    }

    record Upload(String title, MultipartFile file) {}

    @RestController
    static class Routes {
        @RequestMapping("/{shop}/order")
        String order(@Valid Order order) {
            return order.toString();
        }

        @PostMapping("/json")
        String json(@RequestBody @Valid Order order) {
            return "valid";
        }

        @PostMapping("/upload")
        String upload(@ModelAttribute Upload upload) {
            return upload.title() + upload.file().getSize();
        }

        @GetMapping("/maps/{a}")
        String maps(
                @PathVariable Map<String, String> path,
                @RequestParam Map<String, String> first,
                @RequestParam Map<String, List<String>> all,
                @RequestHeader Map<String, String> headers) {
            return path + " " + first + " " + all + " " + headers.get("x-ONE");
        }

        @GetMapping("/dates")
        String dates(
                @RequestParam Instant at,
                @RequestHeader("X-Since") Date since,
                @RequestParam @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate day) {
            return at + " " + since.toInstant() + " " + day;
        }

        @GetMapping("/cookie")
        String cookie(@CookieValue String name) {
            return name;
        }

        @GetMapping("/old/{name}")
        ModelAndView old(@PathVariable String name) {
            return new ModelAndView("redirect:/hello/{name}?from={from}&{unknown}").addObject("from", "a&b");
        }

        @GetMapping("/problem")
        ProblemDetail problem() {
            ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Sold out");
            problem.setType(URI.create("/problems/stock"));
            problem.setProperty("left", 0);
            problem.setProperty("status", 200);
            return problem;
        }

        @GetMapping("/thrown")
        void thrown() {
            throw new NoSuchElementException();
        }

        @ExceptionHandler
        ProblemDetail absent(NoSuchElementException e) {
            return ProblemDetail.forStatus(404);
        }
    }

    @Test
    void aRecordIsBoundFromTheQueryAFormOrAnUpload() {
        String fields = "item=tea&count=2&tags=a&tags=b&link=/x%3Fy&due=28.02.2027";
        String bound = "Order[shop=s, item=tea, count=2, gift=false, tags=[a, b], link=Optional[/x?y], due=2027-02-28]";
        assertThat(served.get("/s/order?" + fields).body()).isEqualTo(bound);
        assertThat(served.post("/s/order", FORM, fields).body()).isEqualTo(bound);
        assertThat(served.get("/s/order?item=tea&count=1&gift=on").body())
                .endsWith("gift=true, tags=null, link=Optional.empty, due=null]");
        assertThat(served.get("/s/order?shop=other&" + fields).body()).startsWith("Order[shop=other,");
        String part = "--b\r\nContent-Disposition: form-data; name=";
        assertThat(served.post(
                                "/upload",
                                "multipart/form-data; boundary=b",
                                part + "\"title\"\r\n\r\né\r\n" + part
                                        + "\"file\"; filename=\"f\"\r\n\r\nabc\r\n--b--\r\n")
                        .body())
                .isEqualTo("é3");
    }

    @Test
    void eachFieldAtFaultIsNamed() {
        assertThat(served.get("/s/order?link=a%20b&due=31.02.2027").body()).contains("\"status\":400", """
                "errors":[{"field":"count","message":"is required"},{"field":"link","message":"is not a valid URI"},{"field":"due","message":"is not a valid LocalDate"}]""");
        String broken = """
                "errors":[{"field":"count","message":"must be greater than or equal to 1"},{"field":"item","message":"must not be blank"}]""";
        assertThat(served.get("/s/order?count=0").body()).contains(broken);
        assertThat(served.post("/json", "application/json", "{\"count\":0,\"gift\":true}")
                        .body())
                .contains(broken);
        assertThat(served.get("/s/order?item=refused&count=1").body())
                .contains("400")
                .doesNotContain("secret");
    }

    @Test
    void mapsDatesAndCookiesAreBound() {
        assertThat(served.get("/maps/x?p=1&p=2", "X-One", "v").body()).isEqualTo("{a=x} {p=1} {p=[1, 2]} v");
        assertThat(served.get(
                                "/dates?at=2027-01-02T03:04:05%2B01:00&day=2027-01-02",
                                "X-Since", "Sun, 06 Nov 1994 08:49:37 GMT")
                        .body())
                .isEqualTo("2027-01-02T02:04:05Z 1994-11-06T08:49:37Z 2027-01-02");
        assertThat(served.get("/dates?at=soon&day=2027-01-02", "X-Since", "x").statusCode())
                .isEqualTo(400);
        assertThat(served.get("/cookie", "Cookie", "name=a%20b+%C3%A9").body()).isEqualTo("a b+é");
        assertThat(served.get("/cookie", "Cookie", "name=100%").body()).isEqualTo("100%");
    }

    @Test
    void aRedirectIsFilledIn() {
        assertThat(Served.header(served.get("/old/a%20b%3F$1"), "Location"))
                .isEqualTo("/hello/a%20b%3F%241?from=a%26b&{unknown}");
    }

    @Test
    void aProblemGivesItsStatus() {
        HttpResponse<String> answer = served.get("/problem", "Accept", "text/html");
        assertThat(answer.statusCode() + " " + Served.header(answer, "Content-Type"))
                .isEqualTo("409 application/problem+json");
        assertThat(answer.body()).isEqualTo("""
                {"type":"/problems/stock","status":409,"title":"Conflict","detail":"Sold out","instance":"/problem","left":0}""");
        assertThat(served.get("/thrown").statusCode()).isEqualTo(404);
    }
}
