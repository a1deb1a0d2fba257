package dev.dispatchkit.ci.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes the sources of a large application with Spring Security. Its routes lie in eleven areas. Ten areas each need a
 * role, by a rule written with {@code requestMatchers(String)}, and the last area is open.
 */
final class SecuredApplication {
    /** A path in the open area. A request for it is tried against every rule. */
    static final String OPEN_PATH = "/area10/things10/1/42";

    private static final int RULES = 10;
    private static final int EXCEPTIONS = 30;
    private static final int PER_CONTROLLER = 20;
    private static final String[] METHODS = {"Get", "Get", "Post", "Put", "Delete"};

    private SecuredApplication() {}

    static void write(Path sources, int routes) throws IOException {
        Files.writeString(sources.resolve("App.java"), application());
        Files.writeString(sources.resolve("Errors.java"), advice());
        for (int number = 0; number < routes / PER_CONTROLLER; number++) {
            Files.writeString(sources.resolve("Things" + number + ".java"), controller(number));
        }
    }

    private static String application() {
        return """
                package bench;
                import org.springframework.security.config.Customizer;
                import org.springframework.security.config.annotation.web.builders.HttpSecurity;
                @org.springframework.boot.autoconfigure.SpringBootApplication
                public class App {
                    public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); }
                    @org.springframework.context.annotation.Bean
                    org.springframework.security.web.SecurityFilterChain security(HttpSecurity http) throws Exception {
                        return http.httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules
                %s.anyRequest().permitAll()).build();
                    }
                }
                """.formatted(lines(RULES, i -> ".requestMatchers(\"/area%d/**\").hasRole(\"AREA%d\")".formatted(i, i)));
    }

    private static String advice() {
        return """
                package bench;
                import org.springframework.http.ProblemDetail;
                import org.springframework.web.bind.annotation.*;
                @RestControllerAdvice class Errors {
                %s}
                """.formatted(lines(EXCEPTIONS, i -> """
                static class Failure%d extends RuntimeException {}
                @ExceptionHandler ProblemDetail on(Failure%d e) { return ProblemDetail.forStatus(%d); }""".formatted(i, i, 409 + i % 2)));
    }

    private static String controller(int number) {
        return """
                package bench;
                import org.springframework.web.bind.annotation.*;
                @RestController @RequestMapping("/area%d/things%d") class Things%d {
                %s}
                """.formatted(number % (RULES + 1), number, number, lines(PER_CONTROLLER, SecuredApplication::handler));
    }

    private static String handler(int number) {
        return "@%sMapping(\"/%d/{id}\") String handle%d(@PathVariable String id) { return id; }"
                .formatted(METHODS[number % METHODS.length], number, number);
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
    }
}
