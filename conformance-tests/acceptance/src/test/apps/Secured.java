package shop;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A login as Spring Security's reference sets one up, and a route that tells what libraries count and look up. */
@SpringBootApplication
public class Secured {
    public static void main(String[] args) {
        SpringApplication.run(Secured.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        http.authorizeHttpRequests(rules -> {
                    rules.requestMatchers("/open", "/inventory", "/error").permitAll();
                    rules.requestMatchers("/admin/**").hasRole("ADMIN");
                    rules.anyRequest().authenticated();
                })
                .httpBasic(Customizer.withDefaults())
                .formLogin(Customizer.withDefaults());
        return http.build();
    }

    @Bean
    WebSecurityCustomizer files() {
        return web -> {
            var rules = web.ignoring();
            rules.requestMatchers("/css/**");
        };
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withDefaultPasswordEncoder()
                        .username("user")
                        .password("user")
                        .roles("USER")
                        .build(),
                User.withDefaultPasswordEncoder()
                        .username("admin")
                        .password("admin")
                        .roles("ADMIN")
                        .build());
    }

    static class NoOrder extends RuntimeException {}

    @RestControllerAdvice
    static class Errors {
        @ExceptionHandler
        ResponseEntity<String> missing(NoOrder e) {
            return ResponseEntity.status(HttpStatus.NOT_FOUND).body("no such order");
        }
    }

    @RestController
    static class Pages {
        private final ApplicationContext context;

        Pages(ApplicationContext context) {
            this.context = context;
        }

        @GetMapping("/open")
        ResponseEntity<String> open() {
            return ResponseEntity.ok().eTag("\"1\"").body("open");
        }

        @GetMapping("/account")
        Map<String, String> account(Principal user) {
            return Map.of("name", user.getName());
        }

        @GetMapping("/orders/{id}")
        String order(@PathVariable int id) {
            if (id == 0) {
                throw new IllegalStateException();
            }
            throw new NoOrder();
        }

        @RequestMapping("/admin/stock")
        String stock() {
            return "stock";
        }

        @GetMapping("/inventory")
        Map<String, Object> inventory(HttpServletRequest request) {
            Map<String, Object> found = new TreeMap<>();
            for (Class<?> type : List.of(
                    DispatcherServlet.class,
                    Filter.class,
                    HandlerMapping.class,
                    HandlerAdapter.class,
                    ViewResolver.class,
                    WebMvcConfigurer.class)) {
                found.put(type.getName(), new TreeSet<>(List.of(context.getBeanNamesForType(type))));
            }
            found.put("controllers", context.getBeanNamesForAnnotation(Controller.class));
            found.put("advice", context.getBeanNamesForAnnotation(ControllerAdvice.class));
            found.put(
                    "mappings",
                    context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                            .getHandlerMethods()
                            .size());
            found.put(
                    "dispatchers",
                    request.getServletContext().getServletRegistrations().values().stream()
                            .filter(servlet -> servlet.getClassName().equals(DispatcherServlet.class.getName()))
                            .count());
            found.put("loader", getClass().getClassLoader().getClass().getName());
            found.put("version", Secured.class.getPackage().getImplementationVersion());
            return found;
        }
    }
}
