package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.Model;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.protocol.EntityTags;
import dev.dispatchkit.runtime.protocol.MediaType;
import dev.dispatchkit.runtime.protocol.Preconditions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of one call of an annotated method. */
public final class Call implements WebRequest {
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final @Nullable HandlerMethod handler;
    private final List<MediaType> offers;
    private final List<Throwable> failures;
    private @Nullable Model model;
    private boolean settled;

    /**
     * Starts a call.
     *
     * @param handler the mapped method; for an exception handler, the one that failed, if there is any
     * @param offers the types that the mapping produces
     * @param failures for an exception handler: the exception and its causes, the one that it was chosen for first
     */
    public Call(
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable HandlerMethod handler,
            List<MediaType> offers,
            List<Throwable> failures) {
        this.request = request;
        this.response = response;
        this.handler = handler;
        this.offers = offers;
        this.failures = failures;
    }

    @Override
    public HttpServletRequest getRequest() {
        return request;
    }

    @Override
    public HttpServletResponse getResponse() {
        return response;
    }

    @Override
    public Map<String, String> getPathVariables() {
        return handler == null ? Map.of() : handler.getPathVariables();
    }

    @Override
    public Model getModel() {
        if (model == null) {
            model = new Model();
        }
        return model;
    }

    @Override
    public boolean checkNotModified(@Nullable String etag, long lastModified) {
        if (!settled && response.getStatus() / 100 == 2) {
            String tag = etag == null || etag.isEmpty() ? null : EntityTags.quote(etag);
            settled = new Preconditions(tag != null || lastModified >= 0, tag, lastModified)
                    .settleOrDefer(request, response);
        }
        return settled;
    }

    /** Whether a precondition has decided the answer. */
    boolean isSettled() {
        return settled;
    }

    List<MediaType> offers() {
        return offers;
    }

    @Nullable
    Throwable failure(Class<?> type) {
        return failures.stream().filter(type::isInstance).findFirst().orElse(null);
    }

    @Nullable
    HandlerMethod handler() {
        return handler;
    }

    /** This call, in a later dispatch of its request. */
    Call continuedOn(HttpServletRequest laterRequest, HttpServletResponse laterResponse) {
        Call later = new Call(laterRequest, laterResponse, handler, offers, failures);
        later.model = model;
        return later;
    }
}
