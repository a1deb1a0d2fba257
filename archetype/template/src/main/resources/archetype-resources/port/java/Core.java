package ${package};

import dev.dispatchkit.fixture.common.Faults;
import dev.dispatchkit.fixture.common.Trace;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;

/** What the core of the contract has, each in the order in which to declare it. */
final class Core {
    private Core() {}

    /** What a handler does. One below /interceptors first calls Trace.note(request, "handler"). */
    enum Does {
        /** Gives the standard response, which shows the path's variables. */
        ANSWER,
        /** The same, with status 404. */
        NOT_FOUND,
        /**
         * Returns it with Validators.of(kind), the status in the parameter "status", Cache-Control: max-age=0,
         * Content-Location: document, Vary: Accept-Language, and Expires at Validators.MODIFIED.
         */
        ENTITY,
        /** Hands Validators.of(kind) to the framework's check. If that does not decide, gives the standard response. */
        CHECK,
        /** Gives the standard response, which shows the request's attribute "token". */
        TOKEN,
        /** The same, after 150 ms. */
        SLOW,
        /** Sets 202, and writes nothing. */
        SILENT,
        /** Calls Faults.raise(fault). */
        THROW
    }

    /** A type or a controller that is empty is any. */
    record Route(
            List<String> methods,
            String path,
            String handler,
            Does does,
            String consumes,
            String produces,
            String controller) {
        Route doing(Does other) {
            return new Route(methods, path, handler, other, consumes, produces, controller);
        }

        Route typed(String consumed, String produced) {
            return new Route(methods, path, handler, does, consumed, produced, controller);
        }

        Route in(String other) {
            return new Route(methods, path, handler, does, consumes, produces, other);
        }
    }

    private static Route route(String methods, String path, String handler) {
        return new Route(List.of(methods.split(" ")), "/conformance" + path, handler, Does.ANSWER, "", "", "");
    }

    static final List<Route> ROUTES = List.of(
            route("GET POST PUT", "/conditional/entity/{kind}", "entity").doing(Does.ENTITY),
            route("GET POST PUT PATCH DELETE", "/conditional/checked/{kind}", "checked").doing(Does.CHECK),
            route("GET", "/interceptors/plain", "plain").doing(Does.TOKEN),
            route("GET", "/interceptors/slow", "plain").doing(Does.SLOW),
            route("GET", "/interceptors/silent", "").doing(Does.SILENT),
            route("GET", "/matching/patterns/literal/plain", "plain"),
            route("GET", "/matching/patterns/literal/a.b", "dotted"),
            route("GET", "/matching/patterns/var/{id}", "variable"),
            route("GET", "/matching/patterns/pair/{first}/and/{second}", "two-variables"),
            route("GET", "/matching/patterns/regex/{id:[0-9]+}", "digits"),
            route("GET", "/matching/patterns/regex/{word:[a-z]+}", "letters"),
            route("GET", "/matching/specific/b/{x}/end", "b-one-variable"),
            route("GET", "/matching/specific/b/{x}/{y}", "b-two-variables"),
            route("GET", "/matching/across/{id}", "across-item").in("Items"),
            route("GET", "/matching/across/{id}/parts", "across-parts").in("Items"),
            route("POST", "/matching/across/{id}", "across-change").in("Changes"),
            route("GET", "/matching/across/special", "across-literal").in("Special"),
            route("GET", "/matching/across/special/throw/{fault}", "").doing(Does.THROW).in("Special"),
            route("GET", "/matching/methods/each", "each-get"),
            route("POST", "/matching/methods/each", "each-post"),
            route("PUT", "/matching/methods/each", "each-put"),
            route("PATCH", "/matching/methods/each", "each-patch"),
            route("DELETE", "/matching/methods/each", "each-delete"),
            route("GET", "/matching/methods/get", "get-only"),
            route("GET", "/matching/media/produces", "produces-json").typed("", "application/json"),
            route("GET", "/matching/media/produces", "produces-text").typed("", "text/plain"),
            route("GET", "/not-found/get-only", "get-only"),
            route("POST", "/not-found/post-only", "post-only"),
            route("GET", "/not-found/several", "several-get"),
            route("PUT", "/not-found/several", "several-put"),
            route("DELETE", "/not-found/several", "several-delete"),
            route("POST", "/not-found/items/special", "special-item"),
            route("GET", "/not-found/items/{id}", "item"),
            route("GET", "/not-found/json", "json").typed("", "application/json"),
            route("POST", "/not-found/split", "split-json").typed("application/json", "application/json"),
            route("PUT", "/not-found/split", "split-text").typed("text/plain", ""),
            route("GET", "/not-found/own/entity", "own-entity").doing(Does.NOT_FOUND),
            route("GET", "/not-found/own/{other}", "own-other"),
            route("GET", "/exceptions/bare/throw/{fault}", "").doing(Does.THROW),
            route("GET", "/exceptions/local/throw/{fault}", "").doing(Does.THROW).in("Local"));

    /** The lowest order runs first. */
    record Interceptor(String name, int order) {
        /** False if the request is to stop here, with status 403. */
        boolean pre(HttpServletRequest request, HttpServletResponse response) {
            reach(request, "pre:" + name);
            if (name.equals(request.getHeader("X-Stop-At"))) {
                response.setStatus(HttpServletResponse.SC_FORBIDDEN);
                return false;
            }
            response.addHeader("X-Intercepted", name);
            request.setAttribute("token", request.getHeader("X-Token"));
            return true;
        }

        void post(HttpServletRequest request) {
            reach(request, "post:" + name);
        }

        private static void reach(HttpServletRequest request, String event) {
            Trace.note(request, event);
            if (event.equals(request.getHeader("X-Throw-At"))) {
                throw Faults.raise(Objects.requireNonNullElse(request.getHeader("X-Throw"), "unhandled"));
            }
        }
    }

    static final List<Interceptor> INTERCEPTORS =
            List.of(new Interceptor("C", 3), new Interceptor("A", 1), new Interceptor("B", 2));

    /** It belongs to the controller "Local", or to an advice. Where a type can have one global handler, "first" wins. */
    record ExceptionHandler(String owner, Class<? extends RuntimeException> type, String name) {}

    static final List<ExceptionHandler> EXCEPTION_HANDLERS = List.of(
            new ExceptionHandler("Local", Faults.Contested.class, "local-contested"),
            new ExceptionHandler("Local", Faults.Parent.class, "local-parent"),
            new ExceptionHandler("Local", Faults.Child.class, "local-child"),
            new ExceptionHandler("Local", Faults.Left.class, "local-either"),
            new ExceptionHandler("Local", Faults.Right.class, "local-either"),
            new ExceptionHandler("second", Faults.Contested.class, "second-advice"),
            new ExceptionHandler("second", Faults.Late.class, "second-advice"),
            new ExceptionHandler("second", Faults.Sibling.class, "second-advice"),
            new ExceptionHandler("first", Faults.Contested.class, "first-contested"),
            new ExceptionHandler("first", Faults.Parent.class, "first-parent"),
            new ExceptionHandler("first", Faults.Grandchild.class, "first-grandchild"));
}
