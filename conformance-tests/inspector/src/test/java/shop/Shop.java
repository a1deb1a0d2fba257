package shop;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** A Spring application with every kind of mapping. Its package is not dispatchkit's, so it counts as a user's. */
@RestController
@EnableWebMvc
@Import({Shop.V1.Orders.class, Shop.V2.Orders.class, Shop.FirstAdvice.class, Shop.SecondAdvice.class})
public class Shop implements WebMvcConfigurer {
    @DeleteMapping("/orders/{id}")
    String cancel(Customer customer) {
        return Calls.record("handler");
    }

    @PostMapping(
            path = "/orders",
            params = "draft=no",
            headers = "X-Shop",
            consumes = "text/csv",
            produces = "text/plain")
    void place() {}

    @GetMapping("/x/{a}/y")
    void left() {}

    @GetMapping("/x/y/{b}")
    void right() {}

    @GetMapping("/admin/report")
    void report() {}

    @GetMapping("/admin/{page}")
    void page() {}

    @GetMapping("/offers")
    @CrossOrigin(origins = "https://partner.example", exposedHeaders = "ETag")
    void offers() {}

    @ModelAttribute
    void basket() {
        Calls.record("model attribute");
    }

    @ExceptionHandler(IllegalStateException.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    void conflict() {}

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/home", "/orders");
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/assets/**").addResourceLocations("classpath:/assets/");
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new Audit()).addPathPatterns("/orders/**", "/admin/**");
        registry.addInterceptor(new Staff()).addPathPatterns("/admin/**").excludePathPatterns("/admin/help");
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/orders/**")
                .allowedOrigins("https://shop.example")
                .allowedMethods("DELETE")
                .allowCredentials(true);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new CustomerResolver());
    }

    @Bean
    RouterFunction<ServerResponse> functions() {
        return RouterFunctions.route()
                .PUT("/fn/{id}", request -> ServerResponse.ok().body(Calls.record("function")))
                .build();
    }

    @Bean
    HandlerMapping opaque() {
        return request -> null;
    }

    record Customer() {}

    static class CustomerResolver implements HandlerMethodArgumentResolver {
        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == Customer.class;
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest request,
                WebDataBinderFactory binders) {
            Calls.record("argument resolver");
            return new Customer();
        }
    }

    static class Audit implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            Calls.record("interceptor");
            return true;
        }
    }

    /** Refuses every caller that lacks the header X-Staff. */
    static class Staff implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            boolean staff = request.getHeader("X-Staff") != null;
            if (!staff) {
                response.setStatus(401);
            }
            return staff;
        }
    }

    interface V1 {
        @RestController
        class Orders {
            @GetMapping("/v1/orders")
            void list() {}

            @GetMapping("/v1/orders/{state}")
            void list(String state) {}
        }
    }

    interface V2 {
        @RestController
        class Orders {
            @GetMapping("/v2/orders")
            void list() {}
        }
    }

    @ResponseStatus(HttpStatus.GONE)
    public static class SoldOutException extends RuntimeException {}

    @RestControllerAdvice
    @Order(1)
    static class FirstAdvice {
        @ExceptionHandler(IllegalArgumentException.class)
        @ResponseStatus(HttpStatus.BAD_REQUEST)
        void invalid() {}
    }

    @RestControllerAdvice
    @Order(2)
    static class SecondAdvice {
        @ExceptionHandler(IllegalArgumentException.class)
        void neverChosen() {}
    }

    /** A plain servlet. */
    public static class Export extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) {
            Calls.record("servlet");
        }
    }

    /** A plain filter. */
    public static class Tenant implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            Calls.record("filter");
            chain.doFilter(request, response);
        }
    }
}
