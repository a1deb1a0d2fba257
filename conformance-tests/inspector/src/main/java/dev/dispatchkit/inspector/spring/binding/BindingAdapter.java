package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.Failures;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.bind.support.DefaultSessionAttributeStore;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.SessionAttributesHandler;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * A copy of the application's handler adapter that calls a {@link StubbedMethod} in place of each handler. It has the
 * application's converters, binders, validators, advice and return value handlers.
 */
public final class BindingAdapter extends RequestMappingHandlerAdapter {
    private static final Pattern INVOKING =
            Pattern.compile("handleInternal|invokeHandlerMethod|createInvocableHandlerMethod|createDataBinderFactory");

    private final RequestMappingHandlerAdapter original;
    private final Arguments arguments;

    @SuppressWarnings("ThreadLocalUsage") // There is one adapter for each DispatcherServlet, for as long as that lives.
    private final ThreadLocal<TracedRequest> current = new ThreadLocal<>();

    private BindingAdapter(RequestMappingHandlerAdapter original) {
        this.original = original;
        AdapterCopies.fill(this, original);
        Reflected self = new Reflected(this);
        arguments = new Arguments(original);
        self.set("sessionAttributesHandlerCache", new ConcurrentHashMap<>());
        self.set(
                "initBinderArgumentResolvers",
                Arguments.onlyOfSpring(requireNonNull(original.getInitBinderArgumentResolvers())));
    }

    /** Returns empty for an adapter that calls handlers in a way of its own, which a copy would not repeat. */
    public static Optional<BindingAdapter> copyOf(HandlerAdapter adapter) {
        boolean stock = adapter instanceof RequestMappingHandlerAdapter
                && Stream.<Class<?>>iterate(
                                adapter.getClass(),
                                type -> type != RequestMappingHandlerAdapter.class,
                                Class::getSuperclass)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .noneMatch(method -> INVOKING.matcher(method.getName()).matches());
        return stock ? Optional.of(new BindingAdapter((RequestMappingHandlerAdapter) adapter)) : Optional.empty();
    }

    /** Returns whether the container has dispatched the request again, with the result of an asynchronous sample. */
    public static boolean isResumed(HttpServletRequest request) {
        return WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    /** Takes the step that the dry run asks for. A view is never rendered, because a template may call any bean. */
    public void run(
            HttpServletRequest request, HttpServletResponse response, HandlerMethod handler, TracedRequest traced)
            throws Exception {
        AdapterCopies.hideModelMethods(this, handler.getBeanType());
        // No earlier request has put the controller's @SessionAttributes into the session, so they must not be
        // demanded.
        new Reflected(this)
                .field("sessionAttributesHandlerCache")
                .call(
                        "put",
                        handler.getBeanType(),
                        new SessionAttributesHandler(Object.class, new DefaultSessionAttributeStore()));
        current.set(traced);
        try {
            if (handle(request, response, handler) != null) {
                traced.binding().amend(ReturnedSample::asView);
            }
        } catch (HttpMessageConversionException | HttpMediaTypeNotAcceptableException e) {
            whyUnwritable(e).ifPresent(why -> traced.binding().amend(sample -> sample.withDefect(why)));
            throw e;
        } finally {
            current.remove();
        }
    }

    /** An exception from a getter may come from the sample's values, and so proves nothing. */
    private static Optional<String> whyUnwritable(Exception failure) {
        boolean noConverter = failure instanceof HttpMediaTypeNotAcceptableException
                || (failure instanceof HttpMessageNotWritableException && failure.getCause() == null);
        return noConverter ? Optional.of("no message converter takes it") : Failures.invalidDefinition(failure);
    }

    @Override
    protected ServletInvocableHandlerMethod createInvocableHandlerMethod(HandlerMethod handler) {
        return new StubbedMethod(handler, requireNonNull(current.get()), arguments, original);
    }
}
