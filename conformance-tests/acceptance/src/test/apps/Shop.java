package shop;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Has every kind of line that a lock holds. Each part names itself in a header, so that a real request shows its way. */
@SpringBootApplication
@EnableMethodSecurity
public class Shop implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        http.authorizeHttpRequests(rules -> {
            rules.requestMatchers("/error", "/home", "/css/**", "/catalog/**").permitAll();
            rules.requestMatchers("/files/public/**").permitAll();
            rules.requestMatchers("/staff/**").hasRole("ADMIN");
            rules.requestMatchers(HttpMethod.POST, "/ping").hasRole("ADMIN");
            rules.anyRequest().authenticated();
        });
        http.csrf(csrf -> csrf.disable());
        http.httpBasic(Customizer.withDefaults());
        return http.build();
    }

    @Bean
    InMemoryUserDetailsManager users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("user").password("{noop}user").roles("USER").build(),
                User.withUsername("admin")
                        .password("{noop}admin")
                        .roles("ADMIN")
                        .build());
    }

    @Bean
    FilterRegistrationBean<Filter> requestLog() {
        return filter(new RequestLog(), 1, "/*");
    }

    @Bean
    FilterRegistrationBean<Filter> quota() {
        return filter(new Quota(), 2, "/reports/*");
    }

    static FilterRegistrationBean<Filter> filter(Filter filter, int order, String pattern) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
        registration.setOrder(order);
        registration.addUrlPatterns(pattern);
        return registration;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new Tenant()).addPathPatterns("/orders/**").order(1);
        registry.addInterceptor(new Audit()).addPathPatterns("/orders/**").order(2);
        registry.addInterceptor(new AdminOnly()).addPathPatterns("/staff/**");
        registry.addInterceptor(new Stamp("first")).addPathPatterns("/ping").order(3);
        registry.addInterceptor(new Stamp("second")).addPathPatterns("/ping").order(4);
        registry.addInterceptor(new Witness()).order(9);
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/catalog/**").allowedOrigins("https://friend.example");
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/home", "/catalog");
    }

    @Bean
    RouterFunction<ServerResponse> functions() {
        return RouterFunctions.route()
                .path(
                        "/fn",
                        nested -> nested.GET(
                                "/{id}", request -> ServerResponse.ok().body("function")))
                .filter((request, next) -> next.handle(request))
                .build();
    }

    @RestController
    @RequestMapping("/orders")
    static class Orders {
        @GetMapping("/{id}")
        String show(@PathVariable("id") String order) {
            return "order";
        }

        @GetMapping(path = "/{id}", params = "full")
        String showInFull() {
            return "order";
        }

        @GetMapping("/new")
        String blank() {
            return "blank";
        }

        @PreAuthorize("hasRole('ADMIN')")
        @DeleteMapping("/{id}")
        void cancel() {}

        @PostMapping(consumes = "application/json")
        void place() {}

        @ExceptionHandler(OutOfStock.class)
        @ResponseStatus(HttpStatus.CONFLICT)
        String outOfStock() {
            return "Orders.outOfStock";
        }
    }

    @RestController
    static class Pages {
        @GetMapping({"/catalog", "/catalog/"})
        String catalog() {
            return "catalog";
        }

        @GetMapping("/catalog/{sku:\\d+}")
        String item() {
            return "item";
        }

        @GetMapping("/catalog/{slug:[a-z]+}")
        String section() {
            return "section";
        }

        @GetMapping("/reports/daily")
        String daily() {
            return "daily";
        }

        @GetMapping("/account")
        String account() {
            return "account";
        }

        @GetMapping("/legacy")
        String legacy() {
            return "legacy";
        }

        @GetMapping("/files/**")
        String file() {
            return "file";
        }

        @RequestMapping("/ping")
        String ping() {
            return "pong";
        }

        @PostMapping("/staff/users/{id}/ban")
        void ban() {}
    }

    static class OrderMissing extends RuntimeException {}

    static class OutOfStock extends RuntimeException {}

    abstract static class Refusal extends RuntimeException {}

    @Order(1)
    @RestControllerAdvice
    static class ApiAdvice {
        @ExceptionHandler(OrderMissing.class)
        @ResponseStatus(HttpStatus.NOT_FOUND)
        String notFound() {
            return "ApiAdvice.notFound";
        }

        @ExceptionHandler(Refusal.class)
        @ResponseStatus(HttpStatus.LOCKED)
        String refused() {
            return "ApiAdvice.refused";
        }
    }

    abstract static class Marking implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            ((HttpServletResponse) response).addHeader("X-Filters", getClass().getSimpleName());
            if (!((HttpServletRequest) request).getRequestURI().contains("/conformance/")) {
                System.out.println("ran a filter");
            }
            chain.doFilter(request, response);
        }
    }

    static class RequestLog extends Marking {}

    static class Quota extends Marking {}

    abstract static class Noting implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (request.getAttribute("jakarta.servlet.error.status_code") == null) {
                response.addHeader("X-Interceptors", toString());
            }
            return true;
        }

        @Override
        public String toString() {
            return getClass().getSimpleName();
        }
    }

    static class Tenant extends Noting {}

    static class Audit extends Noting {}

    static class AdminOnly extends Noting {}

    static class Stamp extends Noting {
        private final String text;

        Stamp(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return "Stamp(" + text + ")";
        }
    }

    /** Names the handler, and throws in its place what the request asks for. */
    static class Witness extends Noting {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            super.preHandle(request, response, handler);
            if (request.getAttribute("jakarta.servlet.error.status_code") != null) {
                return true;
            }
            if (handler instanceof HandlerMethod method
                    && method.getBeanType().getName().startsWith("shop.")) {
                response.setHeader(
                        "X-Method",
                        method.getBeanType().getSimpleName() + "."
                                + method.getMethod().getName());
            }
            return switch (String.valueOf(request.getHeader("X-Raise"))) {
                case "OrderMissing" -> throw new OrderMissing();
                case "OutOfStock" -> throw new OutOfStock();
                case "Refusal" -> throw new Refusal() {};
                default -> true;
            };
        }
    }
}
