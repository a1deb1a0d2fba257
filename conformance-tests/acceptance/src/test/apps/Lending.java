package shop;

import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.*;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.cors.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;

/** A JSON service with a login, CORS, a filter, an advice and annotations of its own, for refactorings. */
@SpringBootApplication
public class Lending implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Lending.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        http.csrf(csrf -> csrf.disable());
        http.cors(Customizer.withDefaults());
        http.httpBasic(Customizer.withDefaults());
        http.authorizeHttpRequests(rules -> {
            rules.requestMatchers("/error").permitAll();
            rules.requestMatchers("/books/**", "/actuator/**").permitAll();
            rules.anyRequest().authenticated();
        });
        return http.build();
    }

    @Bean
    UrlBasedCorsConfigurationSource corsConfigurationSource() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOrigin("https://app.example");
        cors.addAllowedMethod("*");
        cors.addExposedHeader("Location");
        UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
        source.registerCorsConfiguration("/**", cors);
        return source;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new Quota());
    }

    @Component
    static class Tracing extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            response.setHeader("X-Trace", "1");
            response.setHeader("Cache-Control", "no-store");
            chain.doFilter(request, response);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ApiResponse(responseCode = "404")
    @interface MayBeMissing {}

    @Retention(RetentionPolicy.RUNTIME)
    @ApiResponse(responseCode = "429")
    @interface Rationed {}

    static class Quota implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return !(handler instanceof org.springframework.web.method.HandlerMethod method
                    && method.hasMethodAnnotation(Rationed.class)
                    && request.getParameter("bulk") != null);
        }
    }

    record Book(long id, String title) {}

    record Loan(long book) {}

    static class NoSuchBook extends RuntimeException {}

    @RestController
    static class Books {
        @GetMapping("/books")
        List<Book> list(@RequestParam(defaultValue = "20") int size) {
            return List.of(new Book(1, "Emma"));
        }

        @MayBeMissing
        @GetMapping("/books/{id}")
        Book show(@PathVariable("id") long number) {
            if (number != 1) {
                throw new NoSuchBook();
            }
            return new Book(1, "Emma");
        }

        @Rationed
        @PostMapping("/loans")
        Loan lend(@RequestBody Loan loan) {
            return loan;
        }
    }

    @RestControllerAdvice
    static class Errors {
        @ExceptionHandler(NoSuchBook.class)
        ProblemDetail missing() {
            return ProblemDetail.forStatus(404);
        }
    }
}
