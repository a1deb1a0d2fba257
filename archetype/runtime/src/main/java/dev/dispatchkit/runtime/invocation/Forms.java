package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotSupportedException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Parameters and uploads, which the container parses. Each container reports a bad request in a way of its own. */
public final class Forms {
    private static final Pattern TOO_LARGE = Pattern.compile("(?i)exceed|too (large|big|many)|larger than|maximum");

    private Forms() {}

    public static List<String> values(HttpServletRequest request, String name) {
        try {
            String[] values = request.getParameterValues(name);
            return values == null ? List.of() : Arrays.asList(values);
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    static List<MultipartFile> files(HttpServletRequest request, String name) {
        MediaType type = MediaType.ofBody(request);
        if (type == null || !type.type().equals("multipart")) {
            throw new HttpMediaTypeNotSupportedException(request.getContentType(), List.of("multipart/form-data"));
        }
        try {
            return request.getParts().stream()
                    .filter(part -> part.getName().equals(name) && part.getSubmittedFileName() != null)
                    .map(MultipartFile::new)
                    .toList();
        } catch (IOException | ServletException | RuntimeException e) {
            throw refusal(e);
        }
    }

    private static ResponseStatusException refusal(Exception failure) {
        boolean tooLarge = Causes.of(failure).stream()
                .anyMatch(cause -> TOO_LARGE.matcher(cause.toString()).find());
        return tooLarge
                ? new ResponseStatusException(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "The form or the upload is larger than this server takes.",
                        failure)
                : new ResponseStatusException(
                        HttpStatus.BAD_REQUEST, "The query or the form cannot be parsed.", failure);
    }
}
