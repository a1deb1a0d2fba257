package shop;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.annotation.*;
import java.time.*;
import java.util.*;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.io.*;
import org.springframework.http.*;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.resource.PathResourceResolver;

/** Keeps its login, its roles and its error statuses in code. */
@SpringBootApplication
public class Portal implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Portal.class, args);
    }

    @Component
    static class ApiKeyFilter extends OncePerRequestFilter {
        @Override
        protected boolean shouldNotFilter(HttpServletRequest request) {
            String path = request.getServletPath();
            return !path.startsWith("/partner/") || path.startsWith("/partner/public/");
        }

        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            HttpSession session = request.getSession(false);
            Object key = session == null ? request.getHeader("X-Api-Key") : session.getAttribute("key");
            if (List.of("clerk-key-123", "chief-key-456").contains(String.valueOf(key))) {
                request.setAttribute("key", key);
                chain.doFilter(request, response);
            } else {
                response.sendError(401);
            }
        }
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

    @Retention(RetentionPolicy.RUNTIME)
    @interface StaffOnly {}

    static class StaffCheck implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (handler instanceof HandlerMethod method
                    && method.hasMethodAnnotation(StaffOnly.class)
                    && request.getHeader("X-Staff") == null) {
                response.setStatus(403);
                return false;
            }
            return true;
        }
    }

    static class LevelCheck implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (!"chief-key-456".equals(request.getAttribute("key"))) {
                response.setStatus(403);
                return false;
            }
            return true;
        }
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new StaffCheck());
        registry.addInterceptor(new LevelCheck()).addPathPatterns("/partner/audits/**");
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/app/**")
                .addResourceLocations("classpath:/app/")
                .resourceChain(false)
                .addResolver(new PathResourceResolver() {
                    @Override
                    protected Resource getResource(String path, Resource location) throws IOException {
                        Resource file = location.createRelative(path);
                        return file.isReadable() ? file : new ClassPathResource("app/index.html");
                    }
                });
    }

    static class NoOrder extends RuntimeException {
        NoOrder(long id) {
            super("No order " + id);
        }
    }

    @RestControllerAdvice(assignableTypes = Orders.class)
    static class ApiAdvice {
        @ExceptionHandler
        ResponseEntity<Map<String, Object>> notFound(NoOrder e) {
            return ResponseEntity.status(HttpStatus.NOT_FOUND)
                    .body(Map.of("reason", e.getMessage(), "at", Instant.now().toString()));
        }
    }

    @RestController
    @RequestMapping("/partner")
    static class Orders {
        @GetMapping("/orders/{id}")
        Map<String, Object> show(@PathVariable long id) {
            if (id != 7) {
                throw new NoOrder(id);
            }
            return Map.of("id", id);
        }

        @DeleteMapping("/orders/{id}")
        void cancel(@PathVariable long id) {}

        @GetMapping("/publications")
        String publications() {
            return "drafts";
        }

        @GetMapping("/audits/latest")
        String audit() {
            return "audit";
        }
    }

    @RestController
    static class Pages {
        private String note = "first";

        @PostMapping("/session")
        void logIn(@RequestParam String key, HttpSession session) {
            session.setAttribute("key", key);
        }

        @StaffOnly
        @GetMapping("/salaries")
        String salaries() {
            return "salaries";
        }

        @GetMapping("/catalog")
        ResponseEntity<List<String>> catalog() {
            return ResponseEntity.ok().eTag("v1").body(List.of("hat"));
        }

        @GetMapping("/profile")
        ResponseEntity<String> profile() {
            return ResponseEntity.ok()
                    .cacheControl(CacheControl.noCache().cachePrivate())
                    .body("me");
        }

        @GetMapping("/note")
        String note(WebRequest request) {
            return request.checkNotModified(note) ? null : note;
        }

        @PutMapping("/note")
        ResponseEntity<Void> write(@RequestHeader("If-Match") String tag, @RequestBody String text) {
            if (!tag.equals('"' + note + '"')) {
                return ResponseEntity.status(412).build();
            }
            note = text;
            return ResponseEntity.noContent().build();
        }
    }
}
