package shop;

import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** An application, in a package that is not the kit's. */
@RestController
@EnableWebMvc
public class Shop implements WebMvcConfigurer {
    @DeleteMapping("/orders/{id}")
    void cancel() {
        throw new AssertionError("A handler has run");
    }

    @GetMapping("/x/{a}/y")
    void left() {}

    @GetMapping("/x/y/{b}")
    void right() {}

    @ExceptionHandler(IllegalStateException.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    void conflict() {}

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/home", "/orders");
    }

    @Bean
    RouterFunction<ServerResponse> functions() {
        return RouterFunctions.route()
                .PUT("/fn/{id}", request -> ServerResponse.ok().build())
                .build();
    }

    @Bean
    HandlerMapping opaque() {
        return request -> null;
    }
}
