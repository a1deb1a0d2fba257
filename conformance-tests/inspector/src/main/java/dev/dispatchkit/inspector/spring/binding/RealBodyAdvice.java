package dev.dispatchkit.inspector.spring.binding;

import dev.dispatchkit.inspector.core.binding.RealBodies;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Notes what the handler of a watched request has returned. It changes nothing, and ignores every other request. */
public final class RealBodyAdvice implements ResponseBodyAdvice<Object> {
    private RealBodyAdvice() {}

    /** Adds the advice after the application's own, so that it sees any envelope which those add. */
    public static void install(RequestMappingHandlerAdapter adapter) {
        // Spring and applications both wrap the handlers that write a body.
        Stream.ofNullable(adapter.getReturnValueHandlers())
                .flatMap(List::stream)
                .map(Reflected::new)
                .flatMap(handler -> Stream.concat(Stream.of(handler), handler.fields().values().stream()))
                .filter(handler -> handler.value() instanceof AbstractMessageConverterMethodProcessor)
                .distinct()
                .forEach(handler -> {
                    Reflected chain = handler.field("advice");
                    Stream<Object> others =
                            chain.field("responseBodyAdvice").items().stream().map(one -> one.as(Object.class));
                    chain.set(
                            "responseBodyAdvice",
                            Stream.concat(others, Stream.of(new RealBodyAdvice()))
                                    .toList());
                });
    }

    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
        return TracedRequest.current().filter(traced -> !traced.isDry()).isPresent();
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        try {
            // A body that is already text may be any JSON, and shows nothing of how that was made.
            if (body != null && !(body instanceof CharSequence || body instanceof byte[])) {
                TracedRequest.current().orElseThrow().binding().realBody(RealBodies.of(body));
            }
        } catch (RuntimeException e) {
            // Another thread may be changing the object. The suite then judges by the JSON alone.
        }
        return body;
    }
}
