package dev.dispatchkit.runtime.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or a stream, and the answer to a request for them: whole, one range, or not modified.
 *
 * @param length negative if it is not known, and then there are no ranges
 * @param modified milliseconds since the epoch; negative for none
 */
public record Content(long length, long modified, Source source) {
    /** Several ranges, or another unit, get the whole, as RFC 9110 allows. */
    private static final Pattern ONE_RANGE =
            Pattern.compile("(?i)bytes=(?:([0-9]{1,18})-([0-9]{0,18})|-([0-9]{1,18}))");

    private static final int BUFFER = 16 << 10;

    /** It is opened at most once. */
    public interface Source {
        InputStream open() throws IOException;
    }

    public static Content of(Path file) throws IOException {
        return new Content(
                Files.size(file), Files.getLastModifiedTime(file).toMillis(), () -> Files.newInputStream(file));
    }

    /** Validators that the response already has count in place of the content's own. */
    public void send(String type, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (response.getStatus() != HttpServletResponse.SC_OK || !Fields.isRead(request)) {
            write(0, length, type, request, response);
        } else if (length > 0
                && length <= ShallowTags.MAX_BYTES
                && ShallowTags.isDue(request, response)
                && !response.containsHeader("ETag")) {
            // The filter sees nothing of a HEAD or a 304, and only part of a range.
            try (InputStream in = source.open()) {
                byte[] bytes = in.readNBytes((int) length);
                new Content(length, modified, () -> new ByteArrayInputStream(bytes))
                        .answer(ShallowTags.of(bytes), type, request, response);
            }
        } else {
            answer(null, type, request, response);
        }
    }

    private void answer(@Nullable String tag, String type, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Preconditions validators = Preconditions.of(response, tag, modified > 0 ? modified : -1);
        if (length < 0 ? validators.settleOrDefer(request, response) : validators.settle(request, response)) {
            return;
        }
        if (length >= 0) {
            response.setHeader("Accept-Ranges", "bytes");
        }
        Matcher range = ONE_RANGE.matcher(requireNonNullElse(request.getHeader("Range"), ""));
        if (length > 0
                && range.matches()
                && request.getMethod().equals("GET")
                && request.getDispatcherType() != DispatcherType.INCLUDE
                && validators.allowsRange(request)) {
            writeRange(range, type, request, response);
        } else {
            write(0, length, type, request, response);
        }
    }

    private void writeRange(Matcher range, String type, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        boolean suffix = range.group(1) == null;
        long first = suffix ? Math.max(0, length - Long.parseLong(range.group(3))) : Long.parseLong(range.group(1));
        long last =
                suffix || range.group(2).isEmpty() ? length - 1 : Math.min(length - 1, Long.parseLong(range.group(2)));
        if (first > last) {
            Preconditions.refuse(response, HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE);
            response.setHeader("Content-Range", "bytes */" + length);
            return;
        }
        response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
        response.setHeader("Content-Range", "bytes " + first + "-" + last + "/" + length);
        write(first, last - first + 1, type, request, response);
    }

    private void write(long offset, long count, String type, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        boolean unnamed = ISO_8859_1.name().equalsIgnoreCase(response.getCharacterEncoding())
                && !type.toLowerCase(Locale.ROOT).contains("charset");
        response.setContentType(type);
        if (unnamed) {
            // Jetty has guessed one from the type.
            response.setCharacterEncoding((String) null);
        }
        if (count >= 0) {
            response.setContentLengthLong(count);
        }
        if (!request.getMethod().equals("HEAD")) {
            long sent = copy(offset, count < 0 ? Long.MAX_VALUE : count, response);
            if (sent < count) {
                throw new EOFException("The content ended after " + sent + " of " + count + " bytes");
            }
        } else if (count < 0 && ShallowTags.isDue(request, response) && !response.containsHeader("ETag")) {
            // The filter needs this much to give the tag that a GET would get.
            copy(0, ShallowTags.MAX_BYTES + 1L, response);
        } else if (count < 0) {
            endHead(request, response);
        }
    }

    /** Ends the answer to a HEAD whose length is not known. Left alone, the container would say that it is 0. */
    public static void endHead(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!ShallowTags.isAwaited(request) && request.getDispatcherType() != DispatcherType.INCLUDE) {
            response.flushBuffer();
        }
    }

    private long copy(long offset, long most, HttpServletResponse response) throws IOException {
        try (InputStream in = source.open()) {
            in.skipNBytes(offset);
            OutputStream out = response.getOutputStream();
            byte[] buffer = new byte[(int) Math.min(most, BUFFER)];
            long sent = 0;
            while (sent < most) {
                int read = in.read(buffer, 0, (int) Math.min(most - sent, buffer.length));
                if (read < 0) {
                    break;
                }
                out.write(buffer, 0, read);
                sent += read;
            }
            return sent;
        }
    }
}
