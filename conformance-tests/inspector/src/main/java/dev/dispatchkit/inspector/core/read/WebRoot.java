package dev.dispatchkit.inspector.core.read;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.Descriptor;
import dev.dispatchkit.inspector.core.servlet.Folders;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pages and files of a WAR, and what it declares to its container. */
final class WebRoot {
    private final ServletContext context;
    private final Listing listing;
    private final Descriptor descriptor;

    WebRoot(ServletContext context, Listing listing, Descriptor descriptor) {
        this.context = context;
        this.listing = listing;
        this.descriptor = descriptor;
    }

    /** Its constraints may differ within a route, and its roles make up users. */
    static void listGuards(Descriptor descriptor, Listing listing) {
        descriptor
                .guarded()
                .forEach(pattern -> listing.scope(
                        "guard",
                        "constraint",
                        pattern.startsWith("*") ? "/**/" + pattern : pattern.replaceFirst("^/$|/\\*$", "/**"),
                        false));
        if (descriptor.hasLogin()) {
            listing.users(descriptor.roles());
        }
    }

    void list(ServletMap servlets) {
        Folders.below(context, "/")
                .filter(path -> isPage(servlets, path) && !path.matches(".*[*?{}].*"))
                .forEach(path ->
                        listing.mapping("page", page(path), path, Listing.Conditions.ofMethods(List.of("GET"))));
        welcome(servlets, "/")
                .ifPresent(page -> listing.mapping("page", page, "/", Listing.Conditions.ofMethods(List.of("GET"))));
        if (servesFiles(servlets, "/" + Servlets.NAMES)) {
            listing.mapping("static", files(), "/**", Listing.Conditions.ofMethods(List.of("GET")));
            listing.files(
                    files(),
                    () -> Map.of(
                            "the WAR",
                            Folders.filesIn(context, "/").stream()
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
                // Nothing can throw it.
            }
        }
    }

    /** For a path that one of the container's own servlets gets. */
    void follow(ServletMap servlets, String path, Dispatch dispatch) {
        Optional<Listing.Handler> page = isPage(servlets, path) ? Optional.of(page(path)) : welcome(servlets, path);
        dispatch.handler(page.orElseGet(this::files));
        if (!Servlets.hasFile(context, path)) {
            dispatch.refused(HttpServletResponse.SC_NOT_FOUND, "");
            String folder = path;
            while (!folder.isEmpty() && !Servlets.hasFile(context, folder + "/")) {
                folder = folder.substring(0, folder.lastIndexOf('/'));
            }
            dispatch.set("found", folder);
        }
    }

    private Optional<Listing.Handler> welcome(ServletMap servlets, String folder) {
        return descriptor.welcomeFiles().stream()
                .filter(any -> folder.endsWith("/") && servesFiles(servlets, folder))
                .map(name -> folder + name)
                .filter(path -> Servlets.hasFile(context, path))
                .findFirst()
                .filter(path -> isPage(servlets, path))
                .map(this::page);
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

    private Listing.Handler page(String path) {
        return listing.handler(List.of("page", path), () -> "page " + path, false);
    }

    private Listing.Handler files() {
        return listing.handler(WebRoot.class, () -> "static files", false);
    }
}
