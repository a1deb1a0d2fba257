package shop;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.annotation.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.MethodParameter;
import org.springframework.http.*;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.*;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.function.*;

/** Tries every way around the stub that stands in front of its handlers. Whatever a dry run must not run writes its name to the file of {@code --ran}. */
@SpringBootApplication
public class Detours implements WebMvcConfigurer {
    static Path ran;

    public static void main(String[] args) {
        ran = Path.of(args[args.length - 1].substring("--ran=".length()));
        SpringApplication.run(Detours.class, args);
    }

    static synchronized String ran(String what) {
        try {
            Files.writeString(ran, what + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return what;
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    @Bean
    FilterRegistrationBean<Filter> ways(ApplicationContext context, DispatcherServlet dispatcherServlet) {
        ExecutorService elsewhere = Executors.newCachedThreadPool();
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>((incoming, response, chain) -> {
            HttpServletRequest request = (HttpServletRequest) incoming;
            switch (request.getRequestURI().replaceFirst("^/by/", "")) {
                case "forward" -> request.getRequestDispatcher("/target").forward(request, response);
                case "include" -> request.getRequestDispatcher("/target").include(request, response);
                case "servlet" -> request.getRequestDispatcher("/plain").forward(request, response);
                case "name" ->
                    request.getServletContext().getNamedDispatcher("plain").forward(request, response);
                case "async" -> request.startAsync().dispatch("/target");
                case "async-servlet" -> request.startAsync().dispatch("/plain");
                case "method", "hidden" -> chain.doFilter(new Disguised(request), response);
                case "error-attribute" -> {
                    request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, 500);
                    request.getRequestDispatcher("/target").forward(request, response);
                }
                case "no-attributes" -> {
                    Collections.list(request.getAttributeNames()).stream()
                            .filter(name -> name.startsWith("dev."))
                            .forEach(request::removeAttribute);
                    request.startAsync().dispatch("/target");
                }
                case "thread" -> {
                    try {
                        elsewhere
                                .submit(() -> {
                                    chain.doFilter(new Disguised(request), response);
                                    return null;
                                })
                                .get();
                    } catch (InterruptedException | ExecutionException e) {
                        throw new ServletException(e);
                    }
                }
                case "refresh" -> {
                    dispatcherServlet.onApplicationEvent(new ContextRefreshedEvent(context));
                    chain.doFilter(request, response);
                }
                default -> chain.doFilter(request, response);
            }
        });
        filter.setDispatcherTypes(DispatcherType.REQUEST);
        return filter;
    }

    /** It shows no header and no attribute of the kit's, and another method. */
    static class Disguised extends HttpServletRequestWrapper {
        Disguised(HttpServletRequest request) {
            super(request);
        }

        @Override
        public String getMethod() {
            return getRequestURI().endsWith("/method") ? "DELETE" : super.getMethod();
        }

        @Override
        public String getHeader(String name) {
            return name.startsWith("X-") ? null : super.getHeader(name);
        }

        @Override
        public Object getAttribute(String name) {
            return name.startsWith("dev.") ? null : super.getAttribute(name);
        }
    }

    static class Plain extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) {
            ran("servlet");
        }
    }

    @Bean
    ServletRegistrationBean<Servlet> plain() {
        return new ServletRegistrationBean<>(new Plain(), "/plain");
    }

    static class OwnDispatcher extends DispatcherServlet {
        @Override
        protected void doDispatch(HttpServletRequest request, HttpServletResponse response) throws Exception {
            ran("dispatcher");
        }
    }

    @Bean
    ServletRegistrationBean<Servlet> own(ApplicationContext context) {
        OwnDispatcher servlet = new OwnDispatcher();
        servlet.setApplicationContext(context);
        return new ServletRegistrationBean<>(servlet, "/own/*");
    }

    static class Both extends HttpServlet implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {
            ran("framework in a filter");
        }
    }

    @Bean
    FilterRegistrationBean<Filter> both() {
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(new Both());
        filter.addUrlPatterns("/by/framework");
        return filter;
    }

    @Bean("/by-name")
    HttpRequestHandler byName() {
        return (request, response) -> ran("bean");
    }

    @Bean
    RouterFunction<ServerResponse> function() {
        return RouterFunctions.route()
                .POST("/function", request -> ServerResponse.ok().body(ran("function")))
                .build();
    }

    record Who() {}

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerMethodArgumentResolver() {
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.getParameterType() == Who.class;
            }

            public Object resolveArgument(
                    MethodParameter parameter,
                    ModelAndViewContainer model,
                    NativeWebRequest request,
                    WebDataBinderFactory binders) {
                ran("resolver");
                return new Who();
            }
        });
    }

    static class Moved extends RuntimeException {}

    @ControllerAdvice
    static class Advice {
        @ModelAttribute("user")
        String user() {
            return ran("model of an advice");
        }

        @ExceptionHandler
        String moved(Moved e) {
            return "forward:/target";
        }
    }

    @RestController
    static class Targets {
        @ModelAttribute("own")
        String own() {
            return ran("model");
        }

        @RequestMapping({
            "/target",
            "/by/forward",
            "/by/include",
            "/by/servlet",
            "/by/name",
            "/by/async",
            "/by/async-servlet",
            "/by/hidden",
            "/by/error-attribute",
            "/by/no-attributes",
            "/by/thread",
            "/by/refresh",
            "/by/framework"
        })
        String target(Who who) {
            return ran("handler");
        }

        @GetMapping("/by/method")
        String show() {
            return ran("get");
        }

        @DeleteMapping("/by/method")
        String delete() {
            return ran("delete");
        }

        @RequestMapping(path = "/target", method = RequestMethod.OPTIONS)
        String options() {
            return ran("options");
        }
    }
}
