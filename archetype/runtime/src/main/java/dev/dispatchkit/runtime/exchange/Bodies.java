package dev.dispatchkit.runtime.exchange;

import static java.util.Objects.requireNonNullElseGet;

import dev.dispatchkit.runtime.exception.HttpMessageNotReadableException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Reads a body into memory, within a limit for each body and one for all that are being read at once. */
public final class Bodies {
    /** So much is read without asking. */
    private static final int SMALL = 32 << 10;

    /** In KiB. While a body is read it is there twice, so this comes to a quarter of the heap. */
    private static final int ROOM = (int) Math.min(Runtime.getRuntime().maxMemory() / 8 / 1024, Integer.MAX_VALUE);

    private static final Semaphore FREE = new Semaphore(ROOM, true);
    private static final int PATIENCE_SECONDS = 30;

    private Bodies() {}

    /** A declared length above the limit is refused before a byte is read. */
    public static byte[] read(HttpServletRequest request, int maxBytes) {
        long declared = request.getContentLengthLong();
        try {
            byte[] bytes = declared > maxBytes ? null : upTo(request.getInputStream(), declared, maxBytes + 1);
            if (bytes == null || bytes.length > maxBytes) {
                throw new ResponseStatusException(
                        HttpStatus.CONTENT_TOO_LARGE, "The body is larger than " + maxBytes + " bytes.");
            }
            Form.keep(request, bytes);
            return bytes;
        } catch (IOException e) {
            throw requireNonNullElseGet(
                    ClientFaults.refusalFor(request, e),
                    () -> new HttpMessageNotReadableException("The body did not arrive whole.", e));
        }
    }

    /** The declared length is only a hint: a filter may have unpacked the body. */
    private static byte[] upTo(InputStream in, long declared, int most) throws IOException {
        int first = (int) Math.min(declared < 0 ? SMALL : Math.min(declared + 1, SMALL), most);
        byte[] start = in.readNBytes(first);
        if (start.length < first || first == most) {
            return start;
        }
        int share = (int) Math.min((declared >= first ? declared : most) >> 10, ROOM);
        awaitRoom(share);
        try {
            return new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(most);
        } finally {
            FREE.release(share);
        }
    }

    /** The client is made to wait, so that a crowd of large bodies cannot fill the heap. */
    private static void awaitRoom(int share) {
        try {
            if (FREE.tryAcquire(share, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new ResponseStatusException(
                HttpStatus.SERVICE_UNAVAILABLE, "Too many large bodies are arriving at once.");
    }
}
