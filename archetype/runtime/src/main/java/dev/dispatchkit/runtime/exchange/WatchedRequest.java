package dev.dispatchkit.runtime.exchange;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.exception.ResponseStatusException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request whose failures to be read are noted as the client's, and whose form is read by {@link Form}. */
final class WatchedRequest extends HttpServletRequestWrapper {
    private final int maxFormBytes;
    private @Nullable ServletInputStream stream;
    private @Nullable BufferedReader reader;
    private @Nullable ResponseStatusException unreadForm;

    WatchedRequest(HttpServletRequest request, int maxFormBytes) {
        super(request);
        this.maxFormBytes = maxFormBytes;
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        if (reader != null) {
            throw new IllegalStateException("getReader() has been called for this request");
        }
        if (stream == null) {
            Form form = Form.keptIn(this);
            stream = new WatchedInput(this, super.getInputStream(), form == null ? null : form.bytes());
        }
        return stream;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (reader == null && stream != null) {
            throw new IllegalStateException("getInputStream() has been called for this request");
        }
        if (reader == null) {
            reader = new BufferedReader(
                    new InputStreamReader(getInputStream(), requireNonNullElse(getCharacterEncoding(), "UTF-8")));
        }
        return reader;
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        List<String> fields = fields().get(name);
        String[] own = parsed(() -> super.getParameterValues(name));
        return fields == null ? own : join(own, fields);
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, List<String>> fields = fields();
        Map<String, String[]> all = new LinkedHashMap<>(parsed(super::getParameterMap));
        fields.forEach((name, values) -> all.put(name, join(all.get(name), values)));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public Collection<Part> getParts() throws IOException, ServletException {
        restoreUploadFolder();
        try {
            return super.getParts();
        } catch (IOException | ServletException | RuntimeException e) {
            ClientFaults.unparsed(this, e);
            throw e;
        }
    }

    @Override
    public @Nullable Part getPart(String name) throws IOException, ServletException {
        return getParts().stream()
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElse(null);
    }

    private static String[] join(String @Nullable [] first, List<String> more) {
        return Stream.concat(Stream.ofNullable(first).flatMap(Stream::of), more.stream())
                .toArray(String[]::new);
    }

    private <T extends @Nullable Object> T parsed(Supplier<T> byContainer) {
        restoreUploadFolder();
        try {
            return byContainer.get();
        } catch (RuntimeException e) {
            throw ClientFaults.unparsed(this, e);
        }
    }

    /** Once the body has been opened, the container leaves it alone. A body that the application has opened is its own. */
    private Map<String, List<String>> fields() {
        if (!Form.isIn(this)) {
            return Map.of();
        }
        try {
            if (unreadForm != null) {
                throw unreadForm;
            }
            if (stream == null && Form.keptIn(this) == null) {
                Bodies.read(this, maxFormBytes);
                stream = null;
            }
            Form form = Form.keptIn(this);
            return form == null ? Map.of() : form.fields(this);
        } catch (ResponseStatusException e) {
            unreadForm = e;
            ClientFaults.note(this, e);
            if (getDispatcherType() == DispatcherType.ERROR) {
                return Map.of();
            }
            // The Servlet API names this type.
            throw new IllegalStateException(e.getReason(), e);
        }
    }

    /** A system's clean-up removes temporary folders, also those of a running server. */
    private void restoreUploadFolder() {
        String type = getHeader("Content-Type");
        if (type == null
                || !type.regionMatches(true, 0, "multipart/", 0, "multipart/".length())
                || !(getServletContext().getAttribute(ServletContext.TEMPDIR) instanceof File folder)
                || folder.isDirectory()) {
            return;
        }
        try {
            if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                Files.createDirectories(
                        folder.toPath(),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } else {
                Files.createDirectories(folder.toPath());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The folder for uploads is gone, and cannot be made again", e);
        }
    }
}
