package dev.dispatchkit.suite.check.catalog;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Readings;
import dev.dispatchkit.suite.core.io.Glob;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Another way in which an application says the same. The fixture has some of its routes once more in that way, below {@code /wing/NAME}, and
 * their cases are asked there again, as {@code ID/via-NAME}.
 */
public enum HandlerVariant {
    INTERFACE(Feature.INHERITED_MAPPINGS, "Every annotation is on a generic interface", Routes.ANNOTATED),
    SUPERCLASS(
            Feature.INHERITED_MAPPINGS,
            "The methods are inherited from a generic class, or override its annotated ones",
            Routes.FEW),
    COMPOSED(
            Feature.COMPOSED_ANNOTATIONS,
            "The annotations are the application's own, made of the framework's",
            Routes.COMPOSED),
    CLASS_PROXY(
            Feature.PROXIED_CONTROLLERS,
            "The controller is made for each request, behind a generated subclass",
            Routes.ANNOTATED),
    INTERFACE_PROXY(Feature.PROXIED_CONTROLLERS, "The controller is behind a proxy of its interface", Routes.ANNOTATED),
    EXPLICIT(
            Feature.EXPLICIT_MAPPINGS,
            "The methods are registered by calls, with a handler mapping of the application's",
            Routes.ANNOTATED),
    FUNCTIONAL(
            Feature.FUNCTIONAL_ROUTES,
            "The routes are functions, and the advice has no scope",
            Routes.FUNCTIONAL,
            "interceptors/not-on-405",
            "interceptors/*/head",
            "binding/unreadable-body/null",
            "exceptions/from-pre-handle/controller",
            "views/unacceptable-object"),
    FUTURE(Feature.FUTURE_RESULTS, "The result is a `CompletionStage`", Routes.LATER),
    CALLABLE(Feature.DEFERRED_RESULTS, "The result is a `Callable`", Routes.LATER),
    DEFERRED(Feature.DEFERRED_RESULTS, "The result is a `DeferredResult`", Routes.LATER),
    TASK(Feature.DEFERRED_RESULTS, "The result is a `WebAsyncTask`", Routes.LATER),
    STREAM(
            Feature.STREAMING,
            "The body is written to a stream, later",
            "/matching/methods/get /matching/patterns/var/"),
    DOWNLOAD(
            Feature.STREAMING,
            "A handler returns the file in an entity, with its date and cache period",
            "/files/alphabet.txt",
            "resources/if-range",
            "resources/missing"),
    FILE_SYSTEM(
            Feature.FILE_SYSTEM,
            "The folder is in the file system, and not on the class path",
            "/files/",
            "registration"),
    CHAIN(Feature.RESOURCE_CHAIN, "The files pass a chain of resolvers that has a cache", "/files/", "registration"),
    INITIALIZER(
            Feature.INITIALIZERS,
            "The servlets and filters are added to the `ServletContext` by an initializer",
            Routes.REGISTERED,
            Routes.OF_BEANS),
    ANNOTATION(Feature.WEB_ANNOTATIONS, "They have `@WebServlet` and `@WebFilter`", Routes.REGISTERED, Routes.OF_BEANS);

    /** Paths with spaces between. One that ends in a slash stands for all below it. */
    private static final class Routes {
        static final String FEW =
                "/conditional/entity/ /interceptors/plain /interceptors/throw/ /binding/json /binding/json-list /binding/optional-body";
        static final String COMPOSED =
                "/interceptors/plain /interceptors/throw/ /matching/media/produces /not-found/strict /binding/optional-body /views/accepted /cors/restricted";
        static final String ANNOTATED = FEW
                + " /matching/methods/get /matching/media/produces /not-found/strict /binding/path/ /binding/optional /binding/header /views/accepted /cors/restricted";
        static final String FUNCTIONAL =
                "/conditional/entity/ /interceptors/plain /exceptions/bare/ /matching/patterns/var/ /binding/json /binding/json-list /binding/text /views/object /views/name";
        static final String LATER =
                "/conditional/entity/ /interceptors/async/plain /interceptors/async/throw/ /interceptors/async/view";
        static final String REGISTERED =
                "/registration/servlet/ /registration/filtered/below /registration/forward /registration/forwarded";
        static final String[] OF_BEANS = {"registration/bare-filter", "registration/servlet-settings"};
    }

    private static final String ROOT = "/conformance";

    /** They depend on how the application has set up its own matching. */
    private static final List<String> SLASHES = List.of("matching/trailing-slash", "matching/encoded-slash");

    private final Feature feature;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final List<String> paths;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final List<Glob> except;

    /** @param except cases on those paths whose rule does not speak of this spelling */
    HandlerVariant(Feature feature, String description, String paths, String... except) {
        this.feature = feature;
        this.description = description;
        this.paths = List.of(paths.split(" "));
        this.except = Stream.of(except).map(Glob::new).toList();
    }

    public Feature feature() {
        return feature;
    }

    public String description() {
        return description;
    }

    public List<String> paths() {
        return paths;
    }

    /** The preconditions have a hundred cases on one route, so each spelling takes another one of each rule. */
    Stream<Readings> of(List<Readings> written) {
        List<Readings> fitting =
                written.stream().filter(one -> takes(one.first())).toList();
        return Catalog.sample(
                        fitting,
                        one -> one.rule().topic().equals("conditional")
                                ? one.rule().id()
                                : one.id(),
                        name())
                .map(readings -> readings.map(one -> one.asVariant(
                        "via-" + this,
                        Set.of(feature),
                        request -> request.at(
                                Feature.EXTRAS + this + request.target().substring(ROOT.length())))));
    }

    private boolean takes(Case one) {
        return one.requests().stream().allMatch(request -> has(request.path()))
                && !SLASHES.contains(one.rule().id())
                && except.stream().noneMatch(glob -> glob.matches(one.id()));
    }

    private boolean has(String requested) {
        for (String path : paths) {
            if (requested.startsWith(path, ROOT.length())
                    && (path.endsWith("/") || requested.length() == ROOT.length() + path.length())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
