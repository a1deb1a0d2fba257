package shop;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import jakarta.validation.*;
import jakarta.validation.constraints.*;
import java.io.IOException;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.*;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;

/** As a team would have written it for Boot 2.7, and kept it since. It builds on each line with nothing changed but the imports and the names of two methods. */
@SpringBootApplication
@EnableMethodSecurity
public class Store implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Store.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> {
                    rules.requestMatchers("/error", "/css/**").permitAll();
                    rules.requestMatchers(HttpMethod.GET, "/products/**").permitAll();
                    rules.requestMatchers("/admin/**").hasRole("ADMIN");
                    rules.anyRequest().authenticated();
                })
                .csrf(csrf -> csrf.disable())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("user").password("{noop}user").roles("USER").build(),
                User.withUsername("admin")
                        .password("{noop}admin")
                        .roles("ADMIN")
                        .build());
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/products/**").allowedOrigins("https://shop.example");
    }

    @Component
    static class RequestIds extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            response.setHeader("X-Request-Id", UUID.randomUUID().toString());
            chain.doFilter(request, response);
        }
    }

    static class NoProduct extends RuntimeException {}

    record Order(@NotBlank String product) {}

    @RestControllerAdvice
    static class Errors {
        @ExceptionHandler
        ResponseEntity<Map<String, String>> missing(NoProduct e) {
            return ResponseEntity.status(404).body(Map.of("code", "no-product"));
        }

        @ExceptionHandler
        ResponseEntity<Map<String, String>> invalid(org.springframework.web.bind.MethodArgumentNotValidException e) {
            return ResponseEntity.badRequest()
                    .body(Map.of(
                            "code",
                            "invalid",
                            "field",
                            e.getBindingResult().getFieldErrors().get(0).getField()));
        }
    }

    @RestController
    static class Products {
        @GetMapping("/products")
        ResponseEntity<List<String>> list() {
            return ResponseEntity.ok().eTag("1").body(List.of("hat"));
        }

        @GetMapping("/products/{id}")
        Map<String, Long> show(@PathVariable long id) {
            throw new NoProduct();
        }

        @PostMapping("/orders/{shop}")
        @ResponseStatus(HttpStatus.CREATED)
        void order(@PathVariable @Min(1) int shop, @Valid @RequestBody Order order) {}

        @DeleteMapping("/admin/products/{id}")
        void remove(@PathVariable long id) {}
    }

    @RestController
    static class Reports {
        @PreAuthorize("hasRole('ADMIN')")
        @GetMapping("/reports")
        public String reports() {
            return "reports";
        }
    }
}
