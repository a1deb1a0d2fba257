package dev.dispatchkit.inspector.core.read;

import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import dev.dispatchkit.inspector.core.servlet.WarDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads the JSPs and static files of a WAR, and the settings that it declares to its container. */
final class WebRoot {
    private final ServletContext context;
    private final ListingBuilder listing;
    private final WarDescriptor descriptor;

    WebRoot(ServletContext context, ListingBuilder listing, WarDescriptor descriptor) {
        this.context = context;
        this.listing = listing;
        this.descriptor = descriptor;
    }

    /**
     * Lists the patterns of the security constraints, which may cover only part of a route, and the roles for test
     * users.
     */
    static void listGuards(WarDescriptor descriptor, ListingBuilder listing) {
        descriptor
                .guarded()
                .forEach(pattern -> listing.scope(
                        ScopeDescriptor.Kind.GUARD,
                        "constraint",
                        pattern.startsWith("*") ? "/**/" + pattern : pattern.replaceFirst("^/$|/\\*$", "/**"),
                        false));
        if (descriptor.hasLogin()) {
            listing.users(descriptor.roles());
        }
    }

    void list(ServletMap servlets) {
        listPages(servlets);
        if (servesFiles(servlets, "/" + Servlets.NAMES)) {
            listing.mapping(
                    MappingDescriptor.Kind.STATIC, files(), "/**", ListingBuilder.Conditions.ofMethods(List.of("GET")));
            listing.files(
                    files(),
                    () -> Map.of(
                            "the WAR",
                            StaticFileFinder.filesIn(context, "/").stream()
                                    .filter(path -> servesFiles(servlets, "/" + path))
                                    .toList()));
        }
        for (String name : descriptor.exceptions()) {
            try {
                Class<?> type = Class.forName(name, false, context.getClassLoader());
                if (!type.isAssignableFrom(RuntimeException.class)) {
                    listing.exception(Names.of(type), type);
                }
            } catch (ClassNotFoundException e) {
                // The class is missing, so nothing can throw it.
            }
        }
    }

    /** Lists each JSP, and each folder whose welcome file is a JSP. A JSP answers GET and POST, and refuses PUT and DELETE. */
    private void listPages(ServletMap servlets) {
        boolean whole = CurrentEdition.isWhole();
        ListingBuilder.Conditions methods =
                ListingBuilder.Conditions.ofMethods(whole ? List.of("GET", "POST") : List.of("GET"));
        Set<String> folders = new TreeSet<>(Set.of("/"));
        for (String path : StaticFileFinder.below(context, "/").toList()) {
            if (isPage(servlets, path) && !path.matches(".*[*?{}].*")) {
                listing.mapping(MappingDescriptor.Kind.PAGE, page(path), path, methods);
                folders.add(whole ? path.substring(0, path.lastIndexOf('/') + 1) : "/");
            }
        }
        folders.forEach(folder -> welcome(servlets, folder)
                .ifPresent(page -> listing.mapping(MappingDescriptor.Kind.PAGE, page, folder, methods)));
    }

    /** Returns the path of the welcome page that the container serves for a folder, if there is one. */
    Optional<String> servedPath(ServletMap servlets, String path) {
        return CurrentEdition.isWhole() ? welcomePage(servlets, path) : Optional.empty();
    }

    /** Looks up a path that goes to one of the container's own servlets. */
    void lookUp(ServletMap servlets, String path, DispatchBuilder dispatch) {
        Optional<ListingBuilder.Handler> page =
                isPage(servlets, path) ? Optional.of(page(path)) : welcome(servlets, path);
        dispatch.handler(page.orElseGet(this::files));
        if (!Servlets.hasFile(context, path)) {
            dispatch.refused(HttpServletResponse.SC_NOT_FOUND, "");
            String folder = path;
            while (!folder.isEmpty() && !Servlets.hasFile(context, folder + "/")) {
                folder = folder.substring(0, folder.lastIndexOf('/'));
            }
            dispatch.found(folder);
        }
    }

    private Optional<ListingBuilder.Handler> welcome(ServletMap servlets, String folder) {
        return welcomePage(servlets, folder).map(this::page);
    }

    private Optional<String> welcomePage(ServletMap servlets, String folder) {
        if (!folder.endsWith("/") || !servesFiles(servlets, folder)) {
            return Optional.empty();
        }
        return descriptor.welcomeFiles().stream()
                .map(name -> folder + name)
                .filter(path -> Servlets.hasFile(context, path))
                .findFirst()
                .filter(path -> isPage(servlets, path));
    }

    private boolean isPage(ServletMap servlets, String path) {
        return servlets.find(path)
                .filter(target -> Servlets.servesPages(context.getServletRegistration(target.servlet())))
                .isPresent();
    }

    private boolean servesFiles(ServletMap servlets, String path) {
        return servlets.find(path)
                .filter(target -> Servlets.servesFiles(context.getServletRegistration(target.servlet())))
                .isPresent();
    }

    private ListingBuilder.Handler page(String path) {
        return listing.handler(List.of("page", path), () -> "page " + path, false);
    }

    private ListingBuilder.Handler files() {
        return listing.handler(WebRoot.class, () -> "static files", false);
    }
}
