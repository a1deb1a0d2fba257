package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerMapping;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exception.HttpRequestMethodNotSupportedException;
import dev.dispatchkit.runtime.exception.NoHandlerFoundException;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.protocol.Content;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.FileTypes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves the files of one folder, and nothing outside it. Hidden files are left out, except {@code .well-known}. */
public final class StaticResources implements HandlerMapping {
    private static final String INDEX = "index.html";

    private final PathPattern pattern;
    private final Folder folder;
    private final @Nullable Duration maxAge;

    private StaticResources(PathPattern pattern, Folder folder, @Nullable Duration maxAge) {
        if (!pattern.toString().endsWith("/**")) {
            throw new StartupException(
                    "The pattern of static resources must end in /**, and '" + pattern + "' does not");
        }
        this.pattern = pattern;
        this.folder = folder;
        this.maxAge = maxAge;
    }

    /** As in {@code fromClassPath("/assets/**", "static")}. */
    public static StaticResources fromClassPath(String pattern, String folder) {
        return new StaticResources(PathPattern.parse(pattern), Folder.onClassPath(folder), null);
    }

    /** A link that leads out of the folder is not followed. */
    public static StaticResources fromFolder(String pattern, Path folder) {
        return new StaticResources(PathPattern.parse(pattern), Folder.onDisk(folder), null);
    }

    /** The same resources, sent with this {@code max-age}. */
    public StaticResources cachedFor(Duration period) {
        return new StaticResources(pattern, folder, period);
    }

    @Override
    public @Nullable HandlerChain getHandler(HttpServletRequest request, RequestPath path) {
        if (!pattern.matches(path.segments())) {
            return null;
        }
        List<String> names = new ArrayList<>(pattern.remainder(path.segments()));
        if (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.set(names.size() - 1, INDEX);
        }
        return new HandlerChain(new FileHandler() {
            @Override
            public void handleRequest(HttpServletRequest asked, HttpServletResponse response) throws IOException {
                serve(names, asked, response);
            }

            @Override
            public StaticResources source() {
                return StaticResources.this;
            }

            @Override
            public boolean exists() throws IOException {
                return find(names) != null;
            }
        });
    }

    /** The pattern. */
    @Override
    public String toString() {
        return pattern.toString();
    }

    private @Nullable Content find(List<String> names) throws IOException {
        return names.isEmpty() || !names.stream().allMatch(StaticResources::isPlainName)
                ? null
                : folder.find(String.join("/", names));
    }

    private void serve(List<String> names, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Content file = find(names);
        if (file == null) {
            throw new NoHandlerFoundException();
        }
        if (request.getMethod().equals("OPTIONS")) {
            response.setHeader("Allow", "GET, HEAD, OPTIONS");
            return;
        }
        if (!Fields.isRead(request) && request.getDispatcherType() == DispatcherType.REQUEST) {
            throw new HttpRequestMethodNotSupportedException(List.of("GET", "HEAD", "OPTIONS"));
        }
        if (maxAge != null) {
            response.setHeader("Cache-Control", "max-age=" + maxAge.toSeconds());
        }
        file.send(FileTypes.of(names.get(names.size() - 1), request.getServletContext()), request, response);
    }

    private static boolean isPlainName(String name) {
        return !name.isEmpty()
                && (!name.startsWith(".") || name.equals(".well-known"))
                && name.chars().noneMatch(c -> c < ' ' || "/\\:".indexOf(c) >= 0);
    }
}
