package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Calls the fixture's handlers with Spring's default argument resolvers and converters. The application's converters,
 * JSON settings, binders and model advice are meant for its own types, so they are not used. Its response body advice
 * still runs for its effect on status and headers, but the body that it returns is discarded.
 */
final class FixtureHandlerAdapter implements HandlerAdapter {
    private static final Pattern SPRINGS_OWN =
            Pattern.compile("org\\.springframework\\..*(\\.BasicErrorController|\\$Http(Options|HeadQuery)Handler)");

    private final ApplicationContext own;
    private final RequestMappingHandlerAdapter stock;

    private FixtureHandlerAdapter(ApplicationContext own, RequestMappingHandlerAdapter stock) {
        this.own = own;
        this.stock = stock;
    }

    static FixtureHandlerAdapter create(DispatcherServlet servlet, ApplicationContext own) {
        RequestMappingHandlerAdapter stock = new RequestMappingHandlerAdapter();
        ApplicationContext context = requireNonNull(servlet.getWebApplicationContext());
        ConfigurableWebBindingInitializer binding = new ConfigurableWebBindingInitializer();
        binding.setConversionService(new DefaultFormattingConversionService());
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values().stream()
                .map(RequestMappingHandlerAdapter::getWebBindingInitializer)
                .filter(ConfigurableWebBindingInitializer.class::isInstance)
                .findFirst()
                .ifPresent(theirs -> binding.setValidator(((ConfigurableWebBindingInitializer) theirs).getValidator()));
        GenericApplicationContext nothing = new GenericApplicationContext();
        nothing.refresh();
        stock.setApplicationContext(nothing);
        stock.setWebBindingInitializer(binding);
        stock.setMessageConverters(Converters.stock());
        stock.setResponseBodyAdvice(List.of(
                new HeaderOnlyAdvice(ControllerAdviceBean.findAnnotatedBeans(context).stream()
                        .filter(advice ->
                                ResponseBodyAdvice.class.isAssignableFrom(requireNonNull(advice.getBeanType())))
                        .toList())));
        // This setting is off by default only in Spring 5 without Spring Boot.
        Reflected adapter = new Reflected(stock);
        if (adapter.fieldIfAny("ignoreDefaultModelOnRedirect").isPresent()) {
            adapter.set("ignoreDefaultModelOnRedirect", true);
        }
        stock.afterPropertiesSet();
        return new FixtureHandlerAdapter(own, stock);
    }

    /** Returns this adapter, and one for each other kind of handler that the fixture has. */
    List<HandlerAdapter> withOthers() {
        HandlerAdapter plain = new HttpRequestHandlerAdapter() {
            @Override
            public boolean supports(Object handler) {
                return super.supports(handler) && AddedRoutes.isServed();
            }
        };
        return List.of(this, own.getBean(HandlerAdapter.class), plain);
    }

    /** Makes the resolver write the results of the fixture's exception handlers with the same default converters. */
    void shareReturnValueHandlers(ExceptionHandlerExceptionResolver resolver) {
        HandlerMethodReturnValueHandlerComposite writers = new HandlerMethodReturnValueHandlerComposite() {
            @Override
            public boolean supportsReturnType(MethodParameter returnType) {
                return serves(returnType.getContainingClass());
            }
        };
        writers.addHandlers(stock.getReturnValueHandlers());
        List<HandlerMethodReturnValueHandler> all = new ArrayList<>(List.of(writers));
        all.addAll(requireNonNull(resolver.getReturnValueHandlers()).getHandlers());
        resolver.setReturnValueHandlers(all);
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof HandlerMethod method && serves(method.getBeanType());
    }

    /** Spring Boot's error page and Spring's OPTIONS handler count as the fixture's while they serve its requests. */
    private static boolean serves(Class<?> type) {
        return Names.isFixture(type)
                || (AddedRoutes.isServed()
                        && SPRINGS_OWN.matcher(type.getName()).matches());
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        return stock.handle(request, response, handler);
    }

    /** Implements a method that {@link HandlerAdapter} has up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }

    private record HeaderOnlyAdvice(List<ControllerAdviceBean> advice) implements ResponseBodyAdvice<Object> {
        @Override
        public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
            return !advice.isEmpty();
        }

        @Override
        public @Nullable Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter returnType,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            for (ControllerAdviceBean one : advice) {
                try {
                    Reflected bean = new Reflected(one.resolveBean());
                    if (one.isApplicableToBeanType(returnType.getContainingClass())
                            && bean.call("supports", returnType, converter).isTrue()) {
                        bean.call("beforeBodyWrite", body, returnType, type, converter, request, response);
                    }
                } catch (RuntimeException e) {
                    // The advice was written for the application's bodies, and may fail on the fixture's.
                }
            }
            // Advice that turns text into JSON also changes the content type, which must be restored.
            if (type.isConcrete()
                    && !type.isCompatibleWith(response.getHeaders().getContentType())
                    && response.getHeaders().getContentType() != null) {
                response.getHeaders().setContentType(type);
            }
            return body;
        }
    }
}
