package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.exchange.ClientFaults;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A handler's result that is still to come. The request waits without a thread, and is dispatched again with it. */
public final class Pending {
    private static final Logger LOG = LoggerFactory.getLogger(Pending.class);
    private static final String ATTRIBUTE = Pending.class.getName();

    private record Outcome(@Nullable Object value, @Nullable Throwable failure) {}

    /** The first of the result, the container's time-out and a broken connection. */
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

    private final Call call;
    private final ReturnValueHandler.Result writer;

    private Pending(Call call, ReturnValueHandler.Result writer) {
        this.call = call;
        this.writer = writer;
    }

    /** A listener that {@code setUp} adds hears of a time-out first, and may still give the result. */
    static void await(
            CompletionStage<?> stage, Call call, ReturnValueHandler.Result writer, Consumer<AsyncContext> setUp) {
        HttpServletRequest request = call.getRequest();
        if (request.getDispatcherType() == DispatcherType.INCLUDE
                || request.getDispatcherType() == DispatcherType.ERROR) {
            throw new IllegalStateException("An include or an error page cannot wait for a result");
        }
        Pending pending = new Pending(call, writer);
        AsyncContext context = request.startAsync(request, call.getResponse());
        setUp.accept(context);
        context.addListener(pending.new Ending(context));
        request.setAttribute(ATTRIBUTE, pending);
        stage.whenComplete((value, failure) -> pending.end(new Outcome(value, failure), context));
    }

    private void end(Outcome first, AsyncContext context) {
        try {
            if (outcome.complete(first)) {
                context.dispatch();
            }
        } catch (IllegalStateException e) {
            LOG.debug("The container has already ended the request", e);
        }
    }

    /** While a request waits, only its connection can fail with an {@link IOException}. */
    static Throwable failureOf(AsyncEvent event, ServletRequest request) {
        return event.getThrowable() instanceof IOException broken
                ? ClientFaults.hungUp(request, broken)
                : event.getThrowable();
    }

    /** Whether a handler in this dispatch has left the request waiting. */
    public static boolean isAwaited(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    /** Ends the wait when the container dispatches again. Gives what has arrived, if this dispatch is for that. */
    public static @Nullable Pending take(HttpServletRequest request) {
        DispatcherType dispatch = request.getDispatcherType();
        if (dispatch == DispatcherType.REQUEST || !(request.getAttribute(ATTRIBUTE) instanceof Pending pending)) {
            return null;
        }
        request.removeAttribute(ATTRIBUTE);
        return dispatch == DispatcherType.ASYNC && pending.outcome.isDone() ? pending : null;
    }

    /** Treats the result as if the handler had returned or thrown it. */
    public @Nullable ModelAndView resume(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Outcome arrived = outcome.join();
        Throwable failure = arrived.failure() instanceof CompletionException wrapper && wrapper.getCause() != null
                ? wrapper.getCause()
                : arrived.failure();
        if (failure != null) {
            throw failure instanceof Exception thrown ? thrown : new ServletException("The handler failed", failure);
        }
        return writer.handle(arrived.value(), call.continuedOn(request, response));
    }

    private final class Ending implements AsyncListener {
        private final AsyncContext context;

        Ending(AsyncContext context) {
            this.context = context;
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            end(
                    new Outcome(
                            null,
                            new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, "The answer took too long.")),
                    context);
        }

        @Override
        public void onError(AsyncEvent event) {
            end(new Outcome(null, failureOf(event, call.getRequest())), context);
        }

        @Override
        public void onComplete(AsyncEvent event) {
            outcome.complete(new Outcome(null, null));
        }

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
