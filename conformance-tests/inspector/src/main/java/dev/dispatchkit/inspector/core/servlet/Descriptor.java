package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Peek;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a WAR has declared to the kit's Tomcat, in {@code web.xml} or by annotations, and the Servlet API does not tell. */
public final class Descriptor {
    private static final String OWN = "conformance";

    private final Peek context;

    private Descriptor(Peek context) {
        this.context = context;
    }

    /** Empty for an application that has a server of its own. */
    public static Optional<Descriptor> of(ServletContext context) {
        return Launch.isHosted() ? Container.tomcatOf(context).map(Descriptor::new) : Optional.empty();
    }

    private List<Peek> constraints() {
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
        Peek login = context.call("getLoginConfig");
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
                .filter(Peek::isPresent)
                .map(Peek::text)
                .toList();
    }

    /** The names that stand for a folder, in order. */
    public List<String> welcomeFiles() {
        return context.call("findWelcomeFiles").texts();
    }

    /** Keeps the constraints from the fixture's paths. Of several, the one with the longest pattern counts. */
    public void exempt(String root) {
        if (!constraints().isEmpty()) {
            Peek paths = Peek.make(tomcatClass("tomcat.util.descriptor.web.SecurityCollection"));
            paths.call("addPattern", root + "/*");
            Peek open = Peek.make(tomcatClass("tomcat.util.descriptor.web.SecurityConstraint"));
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
        Peek user = wantsPassword ? Peek.make(principal, "dry-run", "", roles) : Peek.make(principal, "dry-run", roles);
        new Peek(request).field("request").call("setUserPrincipal", user.value());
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
