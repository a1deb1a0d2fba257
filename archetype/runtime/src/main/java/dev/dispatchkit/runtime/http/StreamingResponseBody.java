package dev.dispatchkit.runtime.http;

import java.io.IOException;
import java.io.OutputStream;

/** A body that is written while it is made, on the request's own thread. A HEAD does not call it. */
public interface StreamingResponseBody {
    void writeTo(OutputStream out) throws IOException;
}
