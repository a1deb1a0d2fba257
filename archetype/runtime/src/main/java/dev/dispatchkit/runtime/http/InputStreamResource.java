package dev.dispatchkit.runtime.http;

import java.io.InputStream;

/** An open stream. It is closed whatever becomes of the answer. Give the entity its length to allow ranges. */
public final class InputStreamResource implements Resource {
    private final InputStream stream;

    public InputStreamResource(InputStream stream) {
        this.stream = stream;
    }

    @Override
    public InputStream getInputStream() {
        return stream;
    }
}
