package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads what a WAR has declared to dispatchkit's Tomcat in {@code web.xml} or by annotations. The Servlet API does not
 * expose these settings.
 */
public final class WarDescriptor {
    private static final String OWN = "conformance";

    private final Reflected context;

    private WarDescriptor(Reflected context) {
        this.context = context;
    }

    /** Returns empty for an application that starts its own server. */
    public static Optional<WarDescriptor> of(ServletContext context) {
        return Launch.isHosted() ? Container.tomcatOf(context).map(WarDescriptor::new) : Optional.empty();
    }

    private List<Reflected> constraints() {
        return context.call("findConstraints").items().stream()
                .filter(one -> !OWN.equals(one.call("getDisplayName").value()))
                .toList();
    }

    /** Returns the URL patterns of the security constraints. */
    public List<String> guarded() {
        return constraints().stream()
                .flatMap(one -> one.call("findCollections").items().stream())
                .flatMap(one -> one.call("findPatterns").texts().stream())
                .toList();
    }

    /** Returns whether the container authenticates the application's users. */
    public boolean hasLogin() {
        Reflected login = context.call("getLoginConfig");
        return !roles().isEmpty()
                || (login.isPresent() && !login.call("getAuthMethod").text().matches("NONE|null"));
    }

    public List<String> roles() {
        return Stream.concat(
                        context.call("findSecurityRoles").texts().stream(),
                        constraints().stream().flatMap(one -> one.call("findAuthRoles").texts().stream()))
                .distinct()
                .toList();
    }

    /** Returns the class names of the exceptions that have an error page. */
    public List<String> exceptions() {
        return context.call("findErrorPages").items().stream()
                .map(page -> page.call("getExceptionType"))
                .filter(Reflected::isPresent)
                .map(Reflected::text)
                .toList();
    }

    /** Returns the welcome files in their declared order. */
    public List<String> welcomeFiles() {
        return context.call("findWelcomeFiles").texts();
    }

    /**
     * Exempts the fixture's paths from the security constraints. This works because the constraint with the longest
     * pattern wins.
     */
    public void exempt(String root) {
        if (!constraints().isEmpty()) {
            Reflected paths = Reflected.make(tomcatClass("tomcat.util.descriptor.web.SecurityCollection"));
            paths.call("addPattern", root + "/*");
            Reflected open = Reflected.make(tomcatClass("tomcat.util.descriptor.web.SecurityConstraint"));
            open.call("setDisplayName", OWN);
            open.call("addCollection", paths.value());
            context.call("addConstraint", open.value());
        }
    }

    /**
     * Logs in a test user with these roles for this request. Call it before the container checks its security
     * constraints.
     */
    public void logIn(ServletRequest request, List<String> roles) {
        Class<?> principal = tomcatClass("catalina.realm.GenericPrincipal");
        boolean wantsPassword = Stream.of(principal.getConstructors())
                .noneMatch(one -> List.of(one.getParameterTypes()).equals(List.of(String.class, List.class)));
        Reflected user = wantsPassword
                ? Reflected.make(principal, "dry-run", "", roles)
                : Reflected.make(principal, "dry-run", roles);
        new Reflected(request).field("request").call("setUserPrincipal", user.value());
    }

    private Class<?> tomcatClass(String name) {
        try {
            return Class.forName(
                    "org.apache." + name,
                    true,
                    context.as(Object.class).getClass().getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
