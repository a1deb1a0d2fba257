package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.ResponseBody;
import dev.dispatchkit.runtime.http.InputStreamResource;
import dev.dispatchkit.runtime.http.ProblemDetail;
import dev.dispatchkit.runtime.http.Resource;
import dev.dispatchkit.runtime.http.ResponseEntity;
import dev.dispatchkit.runtime.http.SseEmitter;
import dev.dispatchkit.runtime.http.StreamingResponseBody;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.HttpDates;
import dev.dispatchkit.runtime.protocol.Percent;
import dev.dispatchkit.runtime.protocol.Preconditions;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in kinds of return value: an entity, a model and view, a body, a view's name or nothing, now or later. */
final class ReturnValues implements ReturnValueHandler.Result {
    private static final List<Class<?>> NOT_AWAITED = List.of(Future.class, Callable.class, Flow.Publisher.class);
    /** These can be nothing but a body. */
    private static final List<Class<?>> BODIES =
            List.of(ProblemDetail.class, SseEmitter.class, StreamingResponseBody.class);

    private static final Set<String> OF_THE_BODY = Set.of("content-type", "content-length");
    private static final Pattern VARIABLE = Pattern.compile("\\{([^/{}]+)}");
    private static final List<Class<?>> NO_BODY =
            List.of(void.class, Object.class, String.class, ModelAndView.class, ResponseEntity.class);

    private final BodyWriter writer;
    private final boolean isBody;
    private final boolean answersItself;

    ReturnValues(Object component, Method method, BodyWriter writer) {
        this.writer = writer;
        Class<?> type = method.getReturnType();
        isBody = BODIES.contains(type)
                || method.isAnnotationPresent(ResponseBody.class)
                || Annotations.find(component.getClass(), ResponseBody.class).isPresent();
        answersItself = type == ModelAndView.class
                || type == ResponseEntity.class
                || Invoker.statusOf(component, method) != null
                || Stream.of(method.getParameterTypes()).anyMatch(ServletResponse.class::isAssignableFrom);
        boolean awaited = CompletionStage.class.isAssignableFrom(type);
        if ((awaited || type == SseEmitter.class) && method.isAnnotationPresent(ExceptionHandler.class)) {
            throw new StartupException("an exception handler cannot wait for a result. Return the value itself");
        }
        if (!awaited && NOT_AWAITED.stream().anyMatch(kind -> kind.isAssignableFrom(type))) {
            throw new StartupException(
                    "it returns " + type.getSimpleName() + ". Return the value itself, or a CompletableFuture of it");
        }
        if (!awaited && !isBody && !NO_BODY.contains(type)) {
            throw new StartupException("nothing handles its return type " + type.getName()
                    + ". Give it @ResponseBody, or add a ReturnValueHandler");
        }
    }

    @Override
    public @Nullable ModelAndView handle(@Nullable Object value, WebRequest request) throws IOException {
        Call call = (Call) request;
        if (value instanceof CompletionStage<?> stage) {
            Pending.await(stage, call, this, context -> {});
            return null;
        }
        if (value instanceof ModelAndView view) {
            expandRedirect(view, call);
            call.getModel().asMap().forEach(view.getModel()::putIfAbsent);
            return view;
        }
        if (value instanceof ResponseEntity<?> || isBody || value instanceof ProblemDetail) {
            answer(value, call);
            return null;
        }
        if (value == null) {
            return answersItself ? null : handle(new ModelAndView(), call);
        }
        if (value instanceof String name) {
            return handle(new ModelAndView(name), call);
        }
        throw new IllegalStateException(
                "A " + value.getClass().getName() + " is not a view. Does the method lack @ResponseBody?");
    }

    /** Fills in {@code redirect:/to/{name}} from the view's own model, or else from the variables of the path. */
    private static void expandRedirect(ModelAndView view, Call call) {
        String name = view.getViewName();
        if (name != null && name.startsWith("redirect:")) {
            view.setViewName(VARIABLE.matcher(name).replaceAll(variable -> {
                Object value = view.getModel()
                        .getOrDefault(variable.group(1), call.getPathVariables().get(variable.group(1)));
                return Matcher.quoteReplacement(value == null ? variable.group() : Percent.encode(value.toString()));
            }));
        }
    }

    private void answer(@Nullable Object value, Call call) throws IOException {
        Object given = value instanceof ResponseEntity<?> entity ? entity.getBody() : value;
        Object body = given instanceof InputStream stream ? new InputStreamResource(stream) : given;
        if (value instanceof ProblemDetail problem) {
            call.getResponse().setStatus(problem.getStatus());
        }
        // A stream is closed whatever becomes of the answer.
        try (InputStream ignored = body instanceof InputStreamResource open ? open.getInputStream() : null) {
            if (!(value instanceof ResponseEntity<?> entity) || begin(entity, body instanceof Resource, call)) {
                writer.write(body, call);
            } else if (body instanceof SseEmitter unused) {
                unused.complete();
            }
        }
    }

    /**
     * Sets the status and the headers. Gives false if a precondition leaves no room for the body.
     *
     * @param download whether the body has validators of its own, and judges the preconditions itself
     */
    private static boolean begin(ResponseEntity<?> entity, boolean download, Call call) {
        HttpServletResponse response = call.getResponse();
        Map<String, List<String>> headers = entity.getHeaders();
        response.setStatus(entity.getStatusCodeValue());
        copy(headers, name -> !OF_THE_BODY.contains(name), response);
        boolean settled = !download
                && entity.getStatusCodeValue() == HttpServletResponse.SC_OK
                && Fields.isRead(call.getRequest())
                && new Preconditions(true, first(headers, "ETag"), HttpDates.parse(first(headers, "Last-Modified")))
                        .settleOrDefer(call.getRequest(), response);
        if (!settled) {
            copy(headers, OF_THE_BODY::contains, response);
        }
        return !settled;
    }

    private static void copy(
            Map<String, List<String>> headers, Predicate<String> wanted, HttpServletResponse response) {
        headers.forEach((name, values) -> {
            if (!wanted.test(name.toLowerCase(Locale.ROOT))) {
                return;
            }
            if (name.equalsIgnoreCase("Vary")) {
                Fields.split(String.join(",", values), ',').forEach(member -> Fields.vary(response, member));
            } else if (name.equalsIgnoreCase("Set-Cookie")) {
                values.forEach(value -> response.addHeader(name, value));
            } else {
                response.setHeader(name, values.get(0));
                values.subList(1, values.size()).forEach(value -> response.addHeader(name, value));
            }
        });
    }

    private static @Nullable String first(Map<String, List<String>> headers, String name) {
        List<String> values = headers.get(name);
        return values == null ? null : values.get(0);
    }
}
