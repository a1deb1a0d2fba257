package dev.dispatchkit.runtime.resource;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.protocol.Preconditions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file, and its answer to a read: whole, one range of it, or not modified. */
record StaticFile(long length, long modified, Content content) {
    /** Several ranges, or another unit, get the whole file, as RFC 9110 allows. */
    private static final Pattern ONE_RANGE =
            Pattern.compile("(?i)bytes=(?:([0-9]{1,18})-([0-9]{0,18})|-([0-9]{1,18}))");

    private static final int BUFFER = 16 << 10;

    interface Content {
        InputStream open() throws IOException;
    }

    static StaticFile of(Path file) throws IOException {
        return new StaticFile(
                Files.size(file), Files.getLastModifiedTime(file).toMillis(), () -> Files.newInputStream(file));
    }

    void send(String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Preconditions validators = new Preconditions(true, null, modified > 0 ? modified : -1);
        if (validators.settle(request, response)) {
            return;
        }
        response.setHeader("Accept-Ranges", "bytes");
        long first = 0;
        long last = length - 1;
        Matcher range = ONE_RANGE.matcher(requireNonNullElse(request.getHeader("Range"), ""));
        if (request.getMethod().equals("GET") && length > 0 && range.matches() && validators.allowsRange(request)) {
            first = range.group(1) == null
                    ? Math.max(0, length - Long.parseLong(range.group(3)))
                    : Long.parseLong(range.group(1));
            last = range.group(1) == null || range.group(2).isEmpty()
                    ? last
                    : Math.min(last, Long.parseLong(range.group(2)));
            if (first > last) {
                response.setStatus(HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE);
                response.setHeader("Content-Range", "bytes */" + length);
                return;
            }
            response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
            response.setHeader("Content-Range", "bytes " + first + "-" + last + "/" + length);
        }
        response.setContentType(
                requireNonNullElse(request.getServletContext().getMimeType(name), "application/octet-stream"));
        response.setContentLengthLong(last - first + 1);
        if (!request.getMethod().equals("HEAD")) {
            copy(first, last - first + 1, response.getOutputStream());
        }
    }

    private void copy(long offset, long count, OutputStream out) throws IOException {
        try (InputStream in = content.open()) {
            in.skipNBytes(offset);
            for (long left = count; left > 0; left -= BUFFER) {
                out.write(in.readNBytes((int) Math.min(left, BUFFER)));
            }
        }
    }
}
