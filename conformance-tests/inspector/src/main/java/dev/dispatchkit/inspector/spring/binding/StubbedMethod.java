package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.Failures;
import dev.dispatchkit.inspector.core.binding.ReturnSample;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.BindingResult;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.inspector.spring.read.Aspects;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Takes the place of a handler method within Spring's adapter. Spring calls a handler only through {@link #doInvoke},
 * which here never calls it.
 */
final class StubbedMethod extends ServletInvocableHandlerMethod {
    private final TracedRequest traced;
    private final Arguments arguments;
    private final RequestMappingHandlerAdapter adapter;
    private @Nullable WebDataBinderFactory binders;

    /** Ends the invocation at the point where the handler would be called. */
    private static final class BoundException extends Exception {
        private static final long serialVersionUID = 1;
    }

    StubbedMethod(
            HandlerMethod handler, TracedRequest traced, Arguments arguments, RequestMappingHandlerAdapter adapter) {
        super(handler);
        this.traced = traced;
        this.arguments = arguments;
        this.adapter = adapter;
        super.setHandlerMethodArgumentResolvers(arguments.resolversFor(handler));
    }

    @Override
    public void setHandlerMethodArgumentResolvers(HandlerMethodArgumentResolverComposite ofApplication) {
        // These include the application's own resolvers, which must not run.
    }

    @Override
    public void setDataBinderFactory(WebDataBinderFactory factory) {
        super.setDataBinderFactory(factory);
        binders = factory;
    }

    @Override
    public @Nullable Object invokeForRequest(
            NativeWebRequest request, @Nullable ModelAndViewContainer model, @Nullable Object... provided)
            throws Exception {
        HttpServletResponse response = requireNonNull(request.getNativeResponse(HttpServletResponse.class));
        BindingStep step = traced.options().step();
        if (step == BindingStep.BIND) {
            bind(request, model);
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            requireNonNull(model).setRequestHandled(true);
            return null;
        }
        if (step == BindingStep.DESCRIBE) {
            traced.binding()
                    .describe(() -> new SignatureReader(this, adapter, request, requireNonNull(binders))
                            .read(arguments.of(this)));
        }
        ReturnSample sample = ReturnSample.of(
                getBeanType(), getBridgedMethod(), getReturnType().getGenericParameterType(), traced);
        traced.binding().returned(sample.description());
        sample.writeIfHandlerWould(response);
        if (sample.value() == null && (sample.description().kind() != ReturnedSample.Kind.NONE || !isVoid())) {
            requireNonNull(model).setRequestHandled(true);
        }
        return sample.value();
    }

    private void bind(NativeWebRequest request, @Nullable ModelAndViewContainer model) throws Exception {
        try {
            super.invokeForRequest(request, model);
        } catch (BoundException e) {
            // The result has been recorded.
        } catch (Exception e) {
            traced.binding().bound(Failures.ofBinding(e));
            throw e;
        }
    }

    @Override
    protected @Nullable Object doInvoke(@Nullable Object... values) throws Exception {
        // A controller with @Validated has its arguments checked by a proxy.
        Aspects.runUpToMethod(getBean(), getBridgedMethod(), values, "org.springframework.validation.");
        List<String> violations = Stream.of(values)
                .filter(Errors.class::isInstance)
                .flatMap(errors -> Failures.violationsIn(new Reflected(errors)).stream())
                .toList();
        traced.binding().bound(new BindingResult(true, violations, ""));
        throw new BoundException();
    }
}
