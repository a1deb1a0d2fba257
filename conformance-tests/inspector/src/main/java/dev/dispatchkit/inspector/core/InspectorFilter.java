package dev.dispatchkit.inspector.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.ServletStubs;
import dev.dispatchkit.inspector.core.dryrun.TracingFilter;
import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.instrument.FilterAudit;
import dev.dispatchkit.inspector.core.read.ApplicationReader;
import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.servlet.JsonWriter;
import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.Dispatches;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.InspectorError;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RequestTraces;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The inspector's entry point, a filter that is registered only if a token is configured. It answers the requests below
 * {@code /conformance/routes} itself, so that no application code runs for them. It gives the fixture's other requests
 * a {@link Bypass}.
 */
public final class InspectorFilter implements Filter {

    /** The name of the property that holds the token. The environment variable is {@code DISPATCHKIT_TOKEN}. */
    public static final String SETTING = "dispatchkit.token";

    private static final List<String> PATHS = List.of(Protocol.ROUTES_PATH, Protocol.SETUP_PATH, Protocol.TRACES_PATH);
    private static final String DIRECT = InspectorFilter.class.getName() + ".response";
    private static final int MAX_BODY = 8 << 20;

    private final byte[] token;
    private final List<Framework> frameworks;
    private final Supplier<String> root;
    private final ServletStubs stubs = new ServletStubs();
    private final TracingFilter tracing = new TracingFilter(this::hasToken, this::installStubs);
    private @Nullable InspectedApplication application;
    private @Nullable Bypass bypass;

    private InspectorFilter(String token, List<Framework> frameworks, Supplier<String> root) {
        this.token = token.getBytes(UTF_8);
        this.frameworks = frameworks;
        this.root = root;
    }

    /**
     * Registers the inspector's filters, unless the token is blank. Call this before any other filter is registered.
     *
     * @param root supplies the fixture's path below the context path; it is not called until the first request
     */
    public static void register(
            ServletContext context, String token, List<Framework> frameworks, Supplier<String> root) {
        InspectorFilter first = new InspectorFilter(token.strip(), frameworks, root);
        context.setAttribute(InspectorFilter.class.getName(), first);
        if (!token.isBlank()) {
            first.tracing.register(context);
            first.stubs.register(context);
            FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "front", first);
            filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), false, "/*");
            filter.setAsyncSupported(true);
        }
    }

    /**
     * Registers an empty servlet at the inspector's paths. A container runs no filter for a path that has no servlet.
     */
    public static void registerServlet(ServletContext context, String root) {
        context.addServlet(Servlets.NAMES + "routes", new HttpServlet() {})
                .addMapping(root + Protocol.ROUTES_PATH + "/*");
    }

    /**
     * Returns the application's settings, which need no token. The result is empty in a container that the inspector
     * cannot read.
     */
    public static Choices choices(ServletContext context) {
        try {
            if (context.getAttribute(InspectorFilter.class.getName()) instanceof InspectorFilter first) {
                first.application(context).reportExceptionHandlers();
                return first.application(context).reader().choices();
            }
        } catch (RuntimeException | LinkageError e) {
            context.log("The fixture cannot read the application's configuration", e);
        }
        return new Choices(context);
    }

    /**
     * Returns the container's original response if it is known, so that no filter can alter what the suite must read.
     */
    public static HttpServletResponse direct(HttpServletRequest request, HttpServletResponse response) {
        return request.getAttribute(DIRECT) instanceof HttpServletResponse own ? own : response;
    }

    public static boolean isRegistered(ServletContext context) {
        return context.getFilterRegistrations().containsKey(Servlets.NAMES + "front");
    }

    @Override
    public void doFilter(ServletRequest incoming, ServletResponse outgoing, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) incoming;
        HttpServletResponse response = (HttpServletResponse) outgoing;
        String path = Servlets.pathOf(request);
        String endpoint =
                path.startsWith(root.get()) ? path.substring(root.get().length()) : "";
        if (PATHS.contains(endpoint)) {
            answer(endpoint, request, response);
            return;
        }
        if (request.getServletContext().getAttribute(Servlets.OWN_MAPPING) instanceof String own
                && path.startsWith(ServletMap.prefix(own) + "/")
                && !Bypass.isBelow(root.get(), request)) {
            // This servlet path was added for the fixture. The application's security rules do not cover it, so its
            // routes must not be served there.
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        // A process that dispatchkit started needs no token here, because it listens on loopback and soon exits.
        if (Bypass.isBelow(root.get(), request) && (Launch.isActive() || hasToken(request))) {
            bypass(request.getServletContext()).give(request);
            request.setAttribute(DIRECT, response);
            if (request.getHeader(FilterAudit.HEADER) != null && path.startsWith(root.get() + "/echo")) {
                JsonWriter.send(
                        response,
                        HttpServletResponse.SC_OK,
                        FilterAudit.of(
                                application(request.getServletContext())
                                        .reader()
                                        .ownFilters(request),
                                request));
                return;
            }
            Optional<String> foreign =
                    application(request.getServletContext()).reader().owner(request);
            if (foreign.isPresent()) {
                Bypass.reject(response, foreign.get());
                return;
            }
        }
        chain.doFilter(request, response);
    }

    private void answer(String endpoint, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!hasToken(request)) {
            JsonWriter.send(
                    response, HttpServletResponse.SC_FORBIDDEN, new InspectorError("The token is missing or wrong"));
            return;
        }
        CurrentEdition.set(Edition.fromHeader(request.getHeader(Edition.HEADER)));
        try {
            JsonWriter.send(response, HttpServletResponse.SC_OK, reply(endpoint, request));
        } catch (IllegalArgumentException e) {
            JsonWriter.send(
                    response, HttpServletResponse.SC_BAD_REQUEST, new InspectorError(String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError e) {
            request.getServletContext().log("The routes cannot be read", e);
            JsonWriter.send(response, HttpServletResponse.SC_INTERNAL_SERVER_ERROR, new InspectorError(e.toString()));
        } finally {
            CurrentEdition.reset();
        }
    }

    private Object reply(String endpoint, HttpServletRequest request) throws IOException {
        boolean versionOne = isVersionOne(request);
        if (endpoint.equals(Protocol.TRACES_PATH)) {
            return traces(lines(request), versionOne);
        }
        InspectedApplication inspected = application(request.getServletContext());
        // Handlers are numbered as they are first seen, so the listing must be made before any look-up.
        RouteListing listing = inspected.listing();
        if (endpoint.equals(Protocol.SETUP_PATH)) {
            tracing.prepare(request.getServletContext());
            DryRunSetup setup = inspected.reader().dryRunSetup();
            return versionOne ? VersionOne.setup(setup) : setup;
        }
        if (request.getMethod().equals("POST")) {
            return dispatches(inspected.reader(), lines(request), versionOne);
        }
        return versionOne ? VersionOne.listing(listing) : listing;
    }

    private static boolean isVersionOne(HttpServletRequest request) {
        String version = requireNonNullElse(request.getHeader(Protocol.VERSION_HEADER), "1")
                .strip();
        if (!version.matches("[1-9][0-9]*")) {
            throw new IllegalArgumentException(
                    Protocol.VERSION_HEADER + " must be a version number, such as " + Protocol.VERSION);
        }
        return version.equals("1");
    }

    private static Object dispatches(ApplicationReader reader, List<String> lines, boolean versionOne) {
        Map<String, DispatchDescriptor> byLine = new LinkedHashMap<>();
        lines.forEach(line -> byLine.put(line, reader.lookUp(SampleQuery.fromLine(line))));
        return versionOne
                ? lines.stream().map(byLine::get).map(VersionOne::dispatch).toList()
                : new Dispatches(Protocol.VERSION, byLine);
    }

    private Object traces(List<String> ids, boolean versionOne) {
        if (versionOne) {
            return ids.stream().map(tracing::take).map(VersionOne::trace).toList();
        }
        Map<String, RequestTrace> byId = new LinkedHashMap<>();
        ids.forEach(id -> tracing.take(id).ifPresent(trace -> byId.put(id, trace)));
        return new RequestTraces(Protocol.VERSION, byId);
    }

    private void installStubs(ServletContext context) {
        InspectedApplication inspected = application(context);
        bypass(context);
        inspected.reportExceptionHandlers();
        inspected.prepareDryRuns();
        stubs.install(context, inspected.stubs(), inspected.reader()::servletFor);
    }

    private static List<String> lines(HttpServletRequest request) throws IOException {
        byte[] body = request.getInputStream().readNBytes(MAX_BODY + 1);
        if (body.length > MAX_BODY) {
            throw new IllegalArgumentException("The samples of one request may take " + (MAX_BODY >> 20) + " MiB");
        }
        return new String(body, UTF_8).lines().toList();
    }

    private boolean hasToken(HttpServletRequest request) {
        return MessageDigest.isEqual(
                requireNonNullElse(request.getHeader(Protocol.TOKEN_HEADER), "").getBytes(UTF_8), token);
    }

    private synchronized InspectedApplication application(ServletContext context) {
        if (application == null) {
            application = InspectedApplication.read(context, frameworks, root.get());
        }
        return application;
    }

    private synchronized Bypass bypass(ServletContext context) {
        if (bypass == null) {
            bypass = new Bypass(root.get());
            application(context).installBypass(bypass);
        }
        return bypass;
    }
}
