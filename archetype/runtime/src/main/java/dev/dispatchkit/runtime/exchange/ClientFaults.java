package dev.dispatchkit.runtime.exchange;

import dev.dispatchkit.runtime.exception.HttpMessageNotReadableException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Notes a failure where it is known to be the client's. Further up, one {@link IOException} looks like another, and may
 * as well come from a database.
 */
public final class ClientFaults {
    private static final String REFUSAL = Boundary.ATTRIBUTES + ".refusal";
    private static final String GONE = Boundary.ATTRIBUTES + ".gone";

    /** Names of classes, and how messages begin. The rest of a message may quote the client. */
    private static final Pattern TOO_LARGE = Pattern.compile(
            "[\\w.$]*(Size|Limit|TooLarge|TooBig)\\w*Exception\\b"
                    + "|[\\w.$]+: (?i:(headers )?max [a-z ]+ exceeded|form (with too many|too large)|the multi-part request contained parameter data)");

    /** The server cannot store an upload, or is not set up for one. */
    private static final Pattern OF_THE_SERVER = Pattern.compile(
            "[\\w.$]+: (No space left|Disk quota|The temporary upload location|Unable to process parts as no|No multipart config|UT010057)");

    private ClientFaults() {}

    /** What the client is to be told, if the failure comes from something that it sent. */
    public static @Nullable ResponseStatusException refusalFor(ServletRequest request, Throwable failure) {
        if (request.getAttribute(REFUSAL) instanceof ResponseStatusException refusal) {
            List<Throwable> causes = Causes.of(failure);
            return causes.contains(refusal) || causes.contains(refusal.getCause()) ? refusal : null;
        }
        return null;
    }

    /** Notes that nothing more reaches the client. */
    public static IOException hungUp(ServletRequest request, IOException failure) {
        request.setAttribute(GONE, true);
        return failure;
    }

    static boolean isHangUp(ServletRequest request, Throwable failure) {
        return request.getAttribute(GONE) != null && any(failure, IOException.class::isInstance);
    }

    /** Notes that the body could not be read. */
    static IOException unread(ServletRequest request, IOException failure) {
        note(
                request,
                classify(failure, new HttpMessageNotReadableException("The body did not arrive whole.", failure)));
        return failure;
    }

    /** Notes that the container could not make parameters or parts of the request, unless that is its own fault. */
    static <E extends Exception> E unparsed(ServletRequest request, E failure) {
        if (!any(
                failure,
                cause -> cause instanceof FileSystemException
                        || cause instanceof FileNotFoundException
                        || OF_THE_SERVER.matcher(cause.toString()).lookingAt())) {
            note(
                    request,
                    classify(
                            failure,
                            new ResponseStatusException(
                                    HttpStatus.BAD_REQUEST, "The query or the form cannot be parsed.", failure)));
        }
        return failure;
    }

    static void note(ServletRequest request, ResponseStatusException refusal) {
        request.setAttribute(REFUSAL, refusal);
        // Tomcat puts a failed read here, and would make a 500 of it.
        if (request.getDispatcherType() != DispatcherType.ERROR) {
            request.removeAttribute(RequestDispatcher.ERROR_EXCEPTION);
        }
    }

    private static ResponseStatusException classify(Exception failure, ResponseStatusException otherwise) {
        if (any(failure, cause -> cause instanceof InterruptedIOException || cause instanceof TimeoutException)) {
            return new ResponseStatusException(HttpStatus.REQUEST_TIMEOUT, "The body did not arrive in time.", failure);
        }
        if (any(failure, cause -> TOO_LARGE.matcher(cause.toString()).lookingAt())) {
            return new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE, "The form or the upload is larger than this server takes.", failure);
        }
        return otherwise;
    }

    private static boolean any(Throwable failure, Predicate<Throwable> test) {
        return Causes.of(failure).stream().anyMatch(test);
    }
}
