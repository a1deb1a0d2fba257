package dev.dispatchkit.runtime;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** An uploaded file. It is gone when the request ends. */
public final class MultipartFile {
    private final Part part;

    public MultipartFile(Part part) {
        this.part = part;
    }

    /** The name that the client gave. Never use it as a path. */
    public String getOriginalFilename() {
        return requireNonNullElse(part.getSubmittedFileName(), "");
    }

    public @Nullable String getContentType() {
        return part.getContentType();
    }

    public long getSize() {
        return part.getSize();
    }

    public InputStream getInputStream() throws IOException {
        return part.getInputStream();
    }

    public byte[] getBytes() throws IOException {
        try (InputStream in = getInputStream()) {
            return in.readAllBytes();
        }
    }
}
