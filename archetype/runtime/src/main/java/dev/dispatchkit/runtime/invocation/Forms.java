package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.exchange.ClientFaults;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Parameters and uploads. Where the client has sent something that cannot be parsed, the exception has its status. */
public final class Forms {
    private Forms() {}

    public static List<String> values(HttpServletRequest request, String name) {
        String[] values = parsed(request, () -> request.getParameterValues(name));
        return values == null ? List.of() : Arrays.asList(values);
    }

    static Map<String, String[]> all(HttpServletRequest request) {
        return parsed(request, request::getParameterMap);
    }

    static boolean isMultipart(HttpServletRequest request) {
        MediaType type = MediaType.ofBody(request);
        return type != null && type.type().equals("multipart");
    }

    static List<MultipartFile> files(HttpServletRequest request, String name) {
        return !isMultipart(request)
                ? List.of()
                : parsed(request, request::getParts).stream()
                        .filter(part -> name.equals(part.getName()) && part.getSubmittedFileName() != null)
                        .map(MultipartFile::new)
                        .toList();
    }

    private static <T extends @Nullable Object> T parsed(HttpServletRequest request, Callable<T> parser) {
        try {
            return parser.call();
        } catch (Exception e) {
            ResponseStatusException refusal = ClientFaults.refusalFor(request, e);
            throw refusal == null ? new IllegalStateException("The server cannot take the form", e) : refusal;
        }
    }
}
