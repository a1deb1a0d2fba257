package dev.dispatchkit.runtime.http;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A file or a stream as the body of an answer. If its length is known, a client may ask for a range of it. */
public interface Resource {
    /** It is called at most once for an answer, and the stream is then closed. */
    InputStream getInputStream() throws IOException;

    /** False gives 404. */
    default boolean exists() {
        return true;
    }

    /** Negative if it is not known. A {@code Content-Length} on the entity counts in its place. */
    default long contentLength() throws IOException {
        return -1;
    }

    /** Milliseconds since the epoch; negative if it is not known. */
    default long lastModified() throws IOException {
        return -1;
    }

    /** Its ending gives the media type, unless the mapping or the entity names one. */
    default @Nullable String getFilename() {
        return null;
    }
}
