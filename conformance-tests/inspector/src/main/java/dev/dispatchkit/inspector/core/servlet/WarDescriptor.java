package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a WAR has declared to the kit's Tomcat, in {@code web.xml} or by annotations, and the Servlet API does not tell. */
public final class WarDescriptor {
    private static final String OWN = "conformance";

    private final Reflected context;

    private WarDescriptor(Reflected context) {
        this.context = context;
    }

    /** Empty for an application that has a server of its own. */
    public static Optional<WarDescriptor> of(ServletContext context) {
        return Launch.isHosted() ? Container.tomcatOf(context).map(WarDescriptor::new) : Optional.empty();
    }

    private List<Reflected> constraints() {
        return context.call("findConstraints").items().stream()
                .filter(one -> !OWN.equals(one.call("getDisplayName").value()))
                .toList();
    }

    /** The URL patterns of its security constraints. */
    public List<String> guarded() {
        return constraints().stream()
                .flatMap(one -> one.call("findCollections").items().stream())
                .flatMap(one -> one.call("findPatterns").texts().stream())
                .toList();
    }

    /** Whether the container is the one that logs its users in. */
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

    /** The classes of the exceptions that have an error page. */
    public List<String> exceptions() {
        return context.call("findErrorPages").items().stream()
                .map(page -> page.call("getExceptionType"))
                .filter(Reflected::isPresent)
                .map(Reflected::text)
                .toList();
    }

    /** The names that stand for a folder, in order. */
    public List<String> welcomeFiles() {
        return context.call("findWelcomeFiles").texts();
    }

    /** Keeps the constraints from the fixture's paths. Of several, the one with the longest pattern counts. */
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

    /** Has the container take this request as one of a user with these roles. It must not have looked at its constraints yet. */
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
