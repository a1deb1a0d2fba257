package dev.dispatchkit.inspector.spring.read;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.CachingResourceResolver;
import org.springframework.web.servlet.resource.EncodedResourceResolver;
import org.springframework.web.servlet.resource.PathResourceResolver;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Speeds up the look-up of missing static files in a large application. The near misses of every route end at the
 * handler of static files, which searches all jars of the class path for each one. Once it is known that no location has
 * a folder such as {@code api/}, the paths below that folder need no search.
 */
final class AbsentFolders {
    private static final Pattern FIRST_FOLDER = Pattern.compile("/?([\\w-]+/).*");

    /** Any other resolver may find a file under another path than the one that was asked for. */
    private static final Set<Class<?>> LITERAL_RESOLVERS =
            Set.of(PathResourceResolver.class, CachingResourceResolver.class, EncodedResourceResolver.class);

    private record Folder(Object handler, String name) {}

    private final boolean large;
    private final Map<Folder, Boolean> absent = new HashMap<>();

    /** A small application is always searched, because a jar need not have entries for its folders. */
    AbsentFolders(List<HandlerMapping> mappings) {
        large = mappings.stream().anyMatch(MappingIndex::suits);
    }

    /** Returns whether this handler of static files has no file for the request. */
    boolean isFileMissing(Object handler, HttpServletRequest request) {
        return isInAbsentFolder(handler, request) || !StaticFiles.has(handler, request);
    }

    private boolean isInAbsentFolder(Object handler, HttpServletRequest request) {
        Matcher path = FIRST_FOLDER.matcher(
                String.valueOf(request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE)));
        return large
                && path.matches()
                && absent.computeIfAbsent(
                        new Folder(handler, path.group(1)),
                        folder -> isLiteral(handler) && !StaticFiles.hasFolder(handler, request, folder.name()));
    }

    private static boolean isLiteral(Object handler) {
        return handler.getClass() == ResourceHttpRequestHandler.class
                && ((ResourceHttpRequestHandler) handler)
                        .getResourceResolvers().stream()
                                .allMatch(resolver -> LITERAL_RESOLVERS.contains(resolver.getClass()));
    }
}
