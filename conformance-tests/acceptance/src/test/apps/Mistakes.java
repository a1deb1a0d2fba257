package shop;

import jakarta.servlet.Filter;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;

/** Has each mistake that needs no lock, and beside it a look-alike that is none. */
@SpringBootApplication
@RestController
public class Mistakes implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Mistakes.class, args);
    }

    @GetMapping("/crossed/{a}/x")
    void left() {}

    @GetMapping("/crossed/x/{b}")
    void right() {}

    @GetMapping("/code/{a:[a-f0-9]{4}}")
    void hex() {}

    @GetMapping("/code/{b:[d-z]+}")
    void word() {}

    @GetMapping("/apart/{a:\\d+}")
    void number() {}

    @GetMapping("/apart/{b:[a-z]+}")
    void name() {}

    @GetMapping(path = "/mode", params = "a")
    void withA() {}

    @GetMapping(path = "/mode", params = "b")
    void withB() {}

    @GetMapping(path = "/switch", params = "on")
    void on() {}

    @GetMapping(path = "/switch", params = "!on")
    void off() {}

    @GetMapping("/settled/{a}/x")
    void settledLeft() {}

    @GetMapping("/settled/x/{b}")
    void settledRight() {}

    @GetMapping("/settled/x/x")
    void settled() {}

    @GetMapping("/lost/{kind:new|old}")
    void lost() {}

    @GetMapping({"/lost/new", "/lost/old"})
    void taker() {}

    @GetMapping("/kept/{kind:new|old}")
    void kept() {}

    @GetMapping("/kept/new")
    void partTaker() {}

    @GetMapping(path = "/typed", produces = "text/csv")
    void csv() {}

    @GetMapping("/typed")
    void anyType() {}

    @GetMapping("/admin/users")
    void users() {
        throw new IllegalStateException();
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addViewController("/admin/users").setViewName("users");
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new AdminOnly()).addPathPatterns("/admni/**", "/apart/*", "/css/**");
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/api/**");
        registry.addMapping("/typed");
    }

    @Bean
    FilterRegistrationBean<Filter> quota() {
        FilterRegistrationBean<Filter> registration =
                new FilterRegistrationBean<>((request, response, chain) -> chain.doFilter(request, response));
        registration.addUrlPatterns("/admin/**", "/reprots/*", "/code/*");
        return registration;
    }

    static class AdminOnly implements HandlerInterceptor {}

    @Order(1)
    @RestControllerAdvice
    static class Early {
        @ExceptionHandler(RuntimeException.class)
        String any() {
            return "early";
        }
    }

    @Order(2)
    @RestControllerAdvice
    static class Late {
        @ExceptionHandler(IllegalStateException.class)
        String state() {
            return "late";
        }

        @ExceptionHandler(java.io.IOException.class)
        String io() {
            return "late";
        }
    }
}
