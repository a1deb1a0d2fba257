package shop;

import com.fasterxml.jackson.annotation.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.MethodParameter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.http.*;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.*;
import org.springframework.stereotype.*;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.method.support.*;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.mvc.method.annotation.*;

/** A JSON service with the types that teams use. Whatever a dry run must not call leaves a line in a file. */
@SpringBootApplication
public class Grocer implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Grocer.class, args);
    }

    static <T> T ran(String what, T result) {
        try {
            Files.writeString(Path.of("CALLS"), what + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return result;
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    public enum Status {
        NEW,
        PAID,
        SENT
    }

    public static class Brand {
        private String name = "Acme";
        private boolean inStock = true;

        @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSZ")
        private Date since = new Date(0);

        public String getName() {
            return name;
        }

        @JsonProperty("is_in_stock")
        public boolean isInStock() {
            return inStock;
        }

        public Date getSince() {
            return since;
        }
    }

    public record Line(
            @NotBlank @Size(max = 200) String item,
            @Min(1) @Max(99) int count,
            BigDecimal price) {}

    public record Order(
            UUID id, Status status, String address, List<Line> lines, Optional<String> note, Payment payment) {}

    public record NewOrder(@NotEmpty List<@Valid Line> lines, Status status, Payment payment) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Cash.class, name = "cash")
    })
    public interface Payment {}

    public record Card(String number) implements Payment {}

    public record Cash(int change) implements Payment {}

    public static class Visit {
        public String text;
        public LocalDate date;
    }

    public static class Member {
        @Email
        public String email;

        public List<String> roles;

        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        public String password;
    }

    /** An entity with a cycle, and with a field that only one view shows. */
    public static class Shelf {
        public interface Summary {}

        @JsonView(Summary.class)
        public long id;

        public Shelf parent;
        public Map<String, Integer> counts;

        @JsonManagedReference
        public Set<Box> boxes;
    }

    public static class Box {
        public String label;

        @JsonBackReference
        public Shelf shelf;
    }

    public static class Search {
        @Size(min = 2)
        private String text;

        @DateTimeFormat(pattern = "dd.MM.yyyy")
        private LocalDate from;

        private boolean admin;

        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text;
        }

        public LocalDate getFrom() {
            return from;
        }

        public void setFrom(LocalDate from) {
            this.from = from;
        }

        public void setAdmin(boolean admin) {
            this.admin = admin;
        }
    }

    public record Visitor(String name) {}

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerMethodArgumentResolver() {
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.getParameterType() == Visitor.class;
            }

            public Object resolveArgument(
                    MethodParameter parameter,
                    ModelAndViewContainer model,
                    NativeWebRequest request,
                    WebDataBinderFactory binders) {
                return ran("resolver", new Visitor("guest"));
            }
        });
    }

    static Order order() {
        return new Order(
                new UUID(0, 7),
                Status.NEW,
                "Main Street",
                List.of(new Line("tea", 1, BigDecimal.TEN)),
                Optional.empty(),
                new Cash(0));
    }

    @RestController
    static class Orders {
        @ModelAttribute
        void menu() {
            ran("model", null);
        }

        @InitBinder("search")
        void restrict(WebDataBinder binder, Visitor visitor) {
            binder.setDisallowedFields("admin");
        }

        @GetMapping("/brands")
        List<Brand> brands(@RequestParam(required = false) Boolean details) {
            return ran(
                    "handler", Boolean.TRUE.equals(details) ? List.of(new Brand(), new Brand()) : List.of(new Brand()));
        }

        @GetMapping("/words")
        String word(@RequestParam String word, @RequestParam(defaultValue = "20") int size) {
            return ran("handler", word);
        }

        @GetMapping("/orders")
        List<Order> list(@RequestParam(required = false) Status status, Visitor visitor) {
            return ran("handler", List.of(order()));
        }

        @GetMapping("/orders/{id}")
        ResponseEntity<Order> show(@PathVariable UUID id, @RequestHeader("X-Shop") Optional<Integer> shop) {
            return ran(
                    "handler",
                    id.equals(order().id())
                            ? ResponseEntity.ok(order())
                            : ResponseEntity.notFound().build());
        }

        @PostMapping("/orders")
        @ResponseStatus(HttpStatus.CREATED)
        CompletableFuture<Order> place(@Valid @RequestBody NewOrder order) {
            return ran("handler", CompletableFuture.completedFuture(order()));
        }

        @GetMapping("/search")
        DeferredResult<List<String>> search(@Valid Search search) {
            DeferredResult<List<String>> result = new DeferredResult<>();
            result.setResult(List.of());
            return ran("handler", result);
        }

        @PostMapping("/visits")
        Visit visit(@RequestBody Visit visit) {
            return ran("handler", visit);
        }

        @PostMapping("/members")
        Member join(@RequestBody Member member) {
            return ran("handler", member);
        }

        @GetMapping("/shelves/{id}")
        Shelf shelf(@PathVariable long id) {
            return ran("handler", new Shelf());
        }

        @GetMapping("/shelves")
        @JsonView(Shelf.Summary.class)
        List<Shelf> shelves() {
            return ran("handler", List.of());
        }

        @PostMapping("/photos")
        void upload(@RequestParam MultipartFile photo, @RequestParam(required = false) String title) {
            ran("handler", null);
        }

        @GetMapping("/export")
        StreamingResponseBody export() {
            return ran("handler", out -> out.write("a,b".getBytes()));
        }

        @GetMapping("/stats")
        ResponseEntity<?> stats() {
            Number total = 1;
            return ran(
                    "handler",
                    ResponseEntity.ok(Map.of(
                            "total",
                            total,
                            "byItem",
                            Map.of("te" + order().lines().size(), 1),
                            "last",
                            new Remark("ok", "late"))));
        }

        @GetMapping("/wrapped")
        Line wrapped() {
            return ran("handler", order().lines().get(0));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Remark(String text, String warning) {}

    public record Envelope(Object data, Instant at, String requestId) {}

    @RestControllerAdvice
    static class Envelopes implements ResponseBodyAdvice<Object> {
        @ModelAttribute
        void common() {
            ran("model", null);
        }

        public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
            return returned.getMethod().getName().equals("wrapped");
        }

        public Object beforeBodyWrite(
                Object body,
                MethodParameter returned,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            return new Envelope(body, Instant.now(), UUID.randomUUID().toString());
        }
    }

    public static class Feedback {
        @NotBlank
        private String text;

        public void setText(String text) {
            this.text = text;
        }
    }

    @Controller
    static class Pages {
        @GetMapping("/hours")
        @ResponseBody
        Remark hours() {
            return ran("handler", new Remark("9 to 5", null));
        }

        @PostMapping("/feedback")
        String feedback(@Valid Feedback feedback, BindingResult errors) {
            return ran("handler", "redirect:/");
        }
    }
}
