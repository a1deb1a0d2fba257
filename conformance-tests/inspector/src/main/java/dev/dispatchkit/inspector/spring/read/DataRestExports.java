package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.protocol.AnnotationDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * The repositories that Spring Data REST exports. Its controllers have one mapping for all repositories, such as
 * {@code /{repository}/{id}}. This class tells which paths such a mapping really serves, and which methods of a
 * repository a request would call.
 */
public final class DataRestExports {
    private static final String PACKAGE = "org.springframework.data.rest.";

    /**
     * What a request for an exported resource would do.
     *
     * @param allowed whether the resource is exported for the request's HTTP method
     * @param calls the methods of the repository that the handler would call, in order
     */
    public record Use(boolean allowed, List<String> httpMethods, List<BeanMethod> calls) {
        /** The repository has no search or association of the name that the path gives. */
        static final Use MISSING = new Use(false, List.of(), List.of());

        /** Throws what the real handler throws for a resource or an HTTP method that is not exported. */
        public void requireExported(HttpServletRequest request) throws HttpRequestMethodNotSupportedException {
            if (equals(MISSING)) {
                Class<?> notFound = ClassUtils.resolveClassName(
                        PACKAGE + "webmvc.ResourceNotFoundException", DataRestExports.class.getClassLoader());
                throw Reflected.make(notFound).as(RuntimeException.class);
            }
            if (!allowed) {
                throw new HttpRequestMethodNotSupportedException(request.getMethod(), httpMethods);
            }
        }
    }

    private final ApplicationContext context;
    private @Nullable Map<String, ExportedRepository> bySegment;

    DataRestExports(ApplicationContext context) {
        this.context = context;
    }

    /** Returns whether this is a handler of Spring Data REST itself, with a pattern that stands for every repository. */
    static boolean servesAll(HandlerMethod handler, String pattern) {
        return handler.getBeanType().getName().startsWith(PACKAGE) && DataRestResource.isTemplate(pattern);
    }

    private synchronized Map<String, ExportedRepository> repositories() {
        if (bySegment == null) {
            Map<String, ExportedRepository> found = new TreeMap<>();
            Reflected mappings = bean("resourceMappings");
            Reflected repositories = bean("repositories");
            for (Reflected domainType : ExportedRepository.elementsOf(repositories)) {
                Reflected metadata = mappings.call("getMetadataFor", domainType.value());
                if (metadata.isPresent() && metadata.call("isExported").isTrue()) {
                    found.putIfAbsent(
                            ExportedRepository.segmentOf(metadata), new ExportedRepository(metadata, repositories));
                }
            }
            bySegment = found;
        }
        return bySegment;
    }

    private Reflected bean(String name) {
        if (!context.containsBean(name)) {
            throw new UnreadableException(context.getClass(), name);
        }
        return new Reflected(context.getBean(name));
    }

    /**
     * Lists each path that the mapping serves, with the HTTP methods that are exported for it. HEAD and OPTIONS are
     * implied, as for any controller. The compact form of a resource calls the same methods as the full one.
     */
    void list(
            String template,
            ListingBuilder.Conditions conditions,
            ListingBuilder.Handler handler,
            ListingBuilder listing) {
        boolean compact = !conditions.produces().isEmpty()
                && conditions.produces().stream()
                        .allMatch(type ->
                                type.equals("text/uri-list") || type.equals("application/x-spring-data-compact+json"));
        if (compact) {
            return;
        }
        // Nearly every mapping produces the same JSON types, which differ between releases.
        boolean usualTypes = conditions.produces().contains("application/json");
        repositories().forEach((segment, repository) -> {
            for (DataRestResource resource : DataRestResource.of(template, segment, repository)) {
                List<String> methods = conditions.methods().stream()
                        .filter(method ->
                                !method.equals("HEAD") && resource.calls().containsKey(method))
                        .toList();
                if (!methods.isEmpty()) {
                    listing.mapping(
                            MappingDescriptor.Kind.ANNOTATED,
                            handler,
                            resource.pattern(),
                            new ListingBuilder.Conditions(
                                    methods,
                                    conditions.params(),
                                    conditions.headers(),
                                    conditions.consumes(),
                                    usualTypes ? List.of() : conditions.produces()));
                }
            }
        });
    }

    /** Returns what the request would do, if it has been mapped to a resource of an exported repository. */
    public Optional<Use> useBy(HandlerMethod handler, HttpServletRequest request) {
        if (!handler.getBeanType().getName().startsWith(PACKAGE)
                || request.getMethod().equals("OPTIONS")
                || !(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                        instanceof Map<?, ?> variables)) {
            return Optional.empty();
        }
        String template = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        String segment = String.valueOf(variables.get("repository"));
        ExportedRepository repository =
                DataRestResource.isTemplate(template) ? repositories().get(segment) : null;
        if (repository == null) {
            return Optional.empty();
        }
        String pattern = template.replace("{repository}", segment)
                .replace("{search}", String.valueOf(variables.get("search")))
                .replace("{property}", String.valueOf(variables.get("property")));
        return DataRestResource.of(template, segment, repository).stream()
                .filter(resource -> resource.pattern().equals(pattern))
                .findFirst()
                .map(resource -> use(resource, request.getMethod(), repository))
                .or(() -> Optional.of(Use.MISSING));
    }

    private static Use use(DataRestResource resource, String httpMethod, ExportedRepository repository) {
        // Where a resource has no handler for HEAD, Spring runs the handler for GET.
        String handled = httpMethod.equals("HEAD") && !resource.calls().containsKey("HEAD") ? "GET" : httpMethod;
        return new Use(
                resource.calls().containsKey(handled),
                resource.calls().keySet().stream().sorted().toList(),
                resource.calls().getOrDefault(handled, List.of()).stream()
                        .map(repository::call)
                        .toList());
    }

    /** Records the security annotations of the repository's methods, each after the name of its method. */
    void describe(Use use, DispatchBuilder dispatch) {
        List<String> guarded = new ArrayList<>();
        for (BeanMethod call : use.calls()) {
            String annotations = MethodSecurity.of(call, context);
            if (!annotations.isEmpty()) {
                guarded.add(call.method().getName() + " " + annotations);
                MethodSecurity.roles(call.type(), call.method()).forEach(dispatch::addRole);
            }
        }
        dispatch.annotations(String.join("; ", guarded));
        dispatch.allAnnotations(
                String.join("; ", guarded),
                guarded.stream()
                        .map(text -> new AnnotationDescriptor(text, AnnotationDescriptor.Effect.MAY_GUARD))
                        .toList());
        if (!use.allowed()) {
            dispatch.refused(
                    use.equals(Use.MISSING)
                            ? HttpServletResponse.SC_NOT_FOUND
                            : HttpServletResponse.SC_METHOD_NOT_ALLOWED,
                    "");
        }
    }
}
