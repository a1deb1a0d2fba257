package dev.dispatchkit.inspector.core.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The value that a stub returns in a handler's place.
 *
 * @param value null if there is nothing for the framework to write
 */
public record ReturnSample(@Nullable Object value, ReturnedSample description) {
    private static final Pattern ENTITY = Pattern.compile("(Response|Http)Entity");
    private static final Pattern LATER =
            Pattern.compile("CompletableFuture|CompletionStage|Callable|DeferredResult|WebAsyncTask|Mono");
    private static final Pattern NO_BODY = Pattern.compile("void|Void|Unit|HttpHeaders");
    private static final Pattern VIEW = Pattern.compile("ModelAndView|View|RedirectView|Model|ModelMap");
    private static final Pattern STREAM = Pattern.compile("StreamingResponseBody|StreamingOutput");
    private static final Pattern UNSAMPLED = Pattern.compile(
            "SseEmitter|ResponseBodyEmitter|ListenableFuture|Future|ProblemDetail|MappingJacksonValue|File|InputStream|(InputStream|ByteArray|FileSystem|Url)?Resource(Region)?");
    private static final byte[] NOT_DECLARED_JSON =
            ("{\"" + ReturnedSample.NOT_DECLARED_KEY + "\":true}").getBytes(UTF_8);

    /** Makes the sample that a traced request has asked for. */
    public static ReturnSample of(Class<?> controller, Method handler, Type returnType, TracedRequest traced) {
        GenericType type = GenericType.of(controller).member(returnType, handler.getDeclaringClass());
        String origin = type + " " + AnnotationValues.classes(List.of(handler.getAnnotations()), "JsonView");
        boolean takesResponse = Stream.of(handler.getParameterTypes()).anyMatch(ReturnSample::isResponse);
        ReturnSample sample = make(type, new Wanted(origin, takesResponse, traced));
        return takesResponse
                        && sample.description.kind() == ReturnedSample.Kind.NONE
                        && !ENTITY.matcher(type.raw().getSimpleName()).matches()
                ? new ReturnSample(
                        null, new ReturnedSample(ReturnedSample.Kind.NOT_DECLARED, true, true, 1, 0, origin, ""))
                : sample;
    }

    private record Wanted(String origin, boolean handlerSetsStatus, TracedRequest traced) {
        ReturnSample is(ReturnedSample.Kind kind, @Nullable Object value) {
            return new ReturnSample(
                    value, new ReturnedSample(kind, value != null, handlerSetsStatus, 1, 0, origin, ""));
        }
    }

    /** Returns whether a handler can write its answer to a parameter of this type. */
    public static boolean isResponse(Class<?> parameter) {
        return ServletResponse.class.isAssignableFrom(parameter)
                || parameter == OutputStream.class
                || parameter == Writer.class;
    }

    /** Writes a few bytes if the real handler would write its answer by itself. They show whether a filter loses a body. */
    public void writeIfHandlerWould(HttpServletResponse response) throws IOException {
        if (value == null && description.written()) {
            response.setContentType("application/json");
            response.getOutputStream().write(NOT_DECLARED_JSON);
        }
    }

    private static ReturnSample make(GenericType type, Wanted wanted) {
        String name = isOfFramework(type) ? type.raw().getSimpleName() : "";
        if (ENTITY.matcher(name).matches()) {
            ReturnSample body = make(type.argument(0), new Wanted(wanted.origin(), true, wanted.traced()));
            Class<?> entity = Reflected.loadBeside(type.raw(), type.raw().getPackageName() + ".ResponseEntity");
            return new ReturnSample(
                    new Reflected(entity).callStatic("ok", body.value).value(), body.description);
        }
        if (LATER.matcher(name).matches()) {
            ReturnSample result = make(type.argument(0), wanted);
            return new ReturnSample(
                    result.value == null ? null : completed(type.raw(), result.value), result.description);
        }
        if (NO_BODY.matcher(name).matches()) {
            return wanted.is(ReturnedSample.Kind.NONE, null);
        }
        if (VIEW.matcher(name).matches()) {
            return new ReturnSample(
                    null, wanted.is(ReturnedSample.Kind.VIEW, null).description.asView());
        }
        if (STREAM.matcher(name).matches()) {
            return new Wanted(wanted.origin(), true, wanted.traced())
                    .is(ReturnedSample.Kind.RAW, stream(type.raw(), wanted.traced()));
        }
        if (type.raw() == String.class || type.raw() == byte[].class) {
            return wanted.is(ReturnedSample.Kind.RAW, Scalars.sample(type).orElseThrow());
        }
        return UNSAMPLED.matcher(name).matches() ? download(type, wanted) : makeObject(type, wanted);
    }

    private static boolean isOfFramework(GenericType type) {
        return type.raw().isPrimitive()
                || type.raw()
                        .getName()
                        .matches(
                                "(java|javax|jakarta|kotlin|reactor|org\\.springframework|dev\\.dispatchkit\\.runtime)\\..*");
    }

    /** The media type of a download depends on the file, so only the arrival of its bytes can be checked. */
    private static ReturnSample download(GenericType type, Wanted wanted) {
        Wanted byHandler = new Wanted(wanted.origin(), true, wanted.traced());
        if (!type.raw().getName().matches("org\\.springframework\\.core\\.io\\.(ByteArray|InputStream)?Resource")) {
            return byHandler.is(ReturnedSample.Kind.NOT_DECLARED, null);
        }
        Class<?> resource = Reflected.loadBeside(type.raw(), "org.springframework.core.io.ByteArrayResource");
        return byHandler.is(
                ReturnedSample.Kind.RAW,
                Reflected.make(resource, (Object) NOT_DECLARED_JSON.clone()).value());
    }

    private static ReturnSample makeObject(GenericType type, Wanted wanted) {
        if (SampleFactory.saysNothing(type) || type.isA("jakarta.ws.rs.core.Response")) {
            // A handler that returns Object may well return an entity with a status of its own.
            boolean setsStatus = wanted.handlerSetsStatus() || !type.isA(Map.class);
            return new Wanted(wanted.origin(), setsStatus, wanted.traced())
                    .is(ReturnedSample.Kind.NOT_DECLARED, SampleFactory.notDeclared());
        }
        SampleFactory.Sample sample =
                SampleFactory.of(type, wanted.traced().options().variant());
        if (sample.value() == null) {
            return wanted.is(ReturnedSample.Kind.NOT_DECLARED, null);
        }
        return new ReturnSample(
                sample.value(),
                new ReturnedSample(
                        ReturnedSample.Kind.DECLARED,
                        true,
                        wanted.handlerSetsStatus(),
                        sample.variants(),
                        sample.depth(),
                        wanted.origin(),
                        ""));
    }

    private static Object completed(Class<?> type, Object result) {
        Callable<Object> callable = () -> result;
        return switch (type.getSimpleName()) {
            case "Callable" -> callable;
            case "WebAsyncTask" -> Reflected.make(type, callable).as(Object.class);
            case "Mono" -> new Reflected(type).callStatic("just", result).as(Object.class);
            case "DeferredResult" -> {
                Reflected deferred = Reflected.make(type);
                deferred.call("setResult", result);
                yield deferred.as(Object.class);
            }
            default -> CompletableFuture.completedFuture(result);
        };
    }

    /**
     * A real stream is still writing when the filters have returned. The sample waits for that moment, so that a filter
     * which copies its buffer too early loses the body on every run.
     */
    private static Object stream(Class<?> type, TracedRequest traced) {
        Thread requestThread = Thread.currentThread();
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(type, arguments);
            }
            if (!Thread.currentThread().equals(requestThread)) {
                traced.awaitFirstDispatch();
            }
            ((OutputStream) arguments[0]).write(NOT_DECLARED_JSON);
            return null;
        });
    }
}
