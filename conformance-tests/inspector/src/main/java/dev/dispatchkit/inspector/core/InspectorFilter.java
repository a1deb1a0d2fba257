package dev.dispatchkit.inspector.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.DryRunFilter;
import dev.dispatchkit.inspector.core.dryrun.ServletDoors;
import dev.dispatchkit.inspector.core.join.Audit;
import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.servlet.JsonAnswer;
import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The first filter, which exists only where a token is set. It answers {@code /conformance/routes} by itself, so that
 * nothing of the application runs for that, and gives the fixture's other requests their {@link Bypass}.
 */
public final class InspectorFilter implements Filter {

    /** The setting that holds the token. In the environment it is {@code DISPATCHKIT_TOKEN}. */
    public static final String SETTING = "dispatchkit.token";

    private static final String HEADER = "X-Dispatchkit-Token";
    private static final String DIRECT = InspectorFilter.class.getName() + ".response";
    private static final int MAX_BODY = 8 << 20;

    private final byte[] token;
    private final List<Framework> frameworks;
    private final Supplier<String> root;
    private final ServletDoors doors = new ServletDoors();
    private final DryRunFilter dryRuns = new DryRunFilter(this::hasToken, this::shutDoors);
    private @Nullable Inspector inspector;
    private @Nullable Bypass bypass;

    private InspectorFilter(String token, List<Framework> frameworks, Supplier<String> root) {
        this.token = token.getBytes(UTF_8);
        this.frameworks = frameworks;
        this.root = root;
    }

    /**
     * Registers it, unless the token is blank. No other filter may have been registered yet.
     *
     * @param root the fixture's path below the context path, which need be known only once requests come
     */
    public static void register(
            ServletContext context, String token, List<Framework> frameworks, Supplier<String> root) {
        InspectorFilter first = new InspectorFilter(token.strip(), frameworks, root);
        context.setAttribute(InspectorFilter.class.getName(), first);
        if (!token.isBlank()) {
            first.dryRuns.register(context);
            first.doors.register(context);
            FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "front", first);
            filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST), false, "/*");
            filter.setAsyncSupported(true);
        }
    }

    /** For an application that may have no servlet at the fixture's paths, where no filter would run either. */
    public static void registerServlet(ServletContext context, String root) {
        context.addServlet(Servlets.NAMES + "routes", new HttpServlet() {}).addMapping(root + "/routes/*");
    }

    /** What the application has chosen, which is told with or without a token. Nothing is known of one in another container. */
    public static Choices choices(ServletContext context) {
        try {
            if (context.getAttribute(InspectorFilter.class.getName()) instanceof InspectorFilter first) {
                first.inspector(context).observe();
                return first.inspector(context).reader().choices();
            }
        } catch (RuntimeException | LinkageError e) {
            context.log("The fixture cannot read the application's configuration", e);
        }
        return new Choices(context);
    }

    /** The answer as the container gave it, where that is known, so that no filter can lose what the suite must read. */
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
        if (List.of("/routes", "/routes/door", "/routes/seen")
                .contains(
                        path.substring(path.startsWith(root.get()) ? root.get().length() : path.length()))) {
            answer(path.substring(path.lastIndexOf('/') + 1), request, response);
            return;
        }
        if (request.getServletContext().getAttribute(Servlets.OWN_MAPPING) instanceof String own
                && path.startsWith(ServletMap.prefix(own) + "/")
                && !Bypass.isBelow(root.get(), request)) {
            // The application's routes must not be reachable by a path that its security rules do not know.
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        // A process that the kit started is on loopback, and gone in seconds.
        if (Bypass.isBelow(root.get(), request) && (Launch.isActive() || hasToken(request))) {
            bypass(request.getServletContext()).give(request);
            request.setAttribute(DIRECT, response);
            if (request.getHeader(Audit.HEADER) != null && path.startsWith(root.get() + "/echo")) {
                JsonAnswer.send(
                        response,
                        HttpServletResponse.SC_OK,
                        Audit.of(inspector(request.getServletContext()).reader().ownFilters(request), request));
                return;
            }
            Optional<String> foreign =
                    inspector(request.getServletContext()).reader().owner(request);
            if (foreign.isPresent()) {
                Bypass.turnBack(response, foreign.get());
                return;
            }
        }
        chain.doFilter(request, response);
    }

    private void answer(String topic, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!hasToken(request)) {
            JsonAnswer.send(
                    response, HttpServletResponse.SC_FORBIDDEN, Map.of("error", "The token is missing or wrong"));
            return;
        }
        try {
            JsonAnswer.send(response, HttpServletResponse.SC_OK, answer(topic, request));
        } catch (IllegalArgumentException e) {
            JsonAnswer.send(
                    response, HttpServletResponse.SC_BAD_REQUEST, Map.of("error", String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError e) {
            request.getServletContext().log("The routes cannot be read", e);
            JsonAnswer.send(response, HttpServletResponse.SC_INTERNAL_SERVER_ERROR, Map.of("error", e.toString()));
        }
    }

    private Object answer(String topic, HttpServletRequest request) throws IOException {
        if (topic.equals("seen")) {
            return samples(request).lines().map(dryRuns::take).toList();
        }
        Inspector asked = inspector(request.getServletContext());
        Map<String, Object> listing = asked.listing();
        if (topic.equals("door")) {
            dryRuns.prepare(request.getServletContext());
            return asked.reader().forDryRuns();
        }
        return request.getMethod().equals("POST")
                ? samples(request).lines().map(asked.reader()::follow).toList()
                : listing;
    }

    private void shutDoors(ServletContext context) {
        Inspector asked = inspector(context);
        bypass(context);
        asked.observe();
        asked.prepareDryRuns();
        doors.shut(context, asked.doors(), asked.reader()::servletFor);
    }

    private static String samples(HttpServletRequest request) throws IOException {
        byte[] body = request.getInputStream().readNBytes(MAX_BODY + 1);
        if (body.length > MAX_BODY) {
            throw new IllegalArgumentException("The samples of one request may take " + (MAX_BODY >> 20) + " MiB");
        }
        return new String(body, UTF_8);
    }

    private boolean hasToken(HttpServletRequest request) {
        return MessageDigest.isEqual(
                requireNonNullElse(request.getHeader(HEADER), "").getBytes(UTF_8), token);
    }

    private synchronized Inspector inspector(ServletContext context) {
        if (inspector == null) {
            inspector = new Inspector(context, frameworks, root.get());
        }
        return inspector;
    }

    private synchronized Bypass bypass(ServletContext context) {
        if (bypass == null) {
            bypass = new Bypass(root.get());
            inspector(context).admit(bypass);
        }
        return bypass;
    }
}
