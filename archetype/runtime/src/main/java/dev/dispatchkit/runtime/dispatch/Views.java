package dev.dispatchkit.runtime.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.View;
import dev.dispatchkit.runtime.ViewResolver;
import dev.dispatchkit.runtime.exception.NoHandlerFoundException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** Renders a view by its name, or redirects or forwards. */
record Views(List<ViewResolver> resolvers) {
    private static final String REDIRECT = "redirect:";
    private static final String FORWARD = "forward:";

    /** The path, less its outer slashes and its extension. With a colon in it, a client could name a redirect. */
    static String defaultName(RequestPath path) {
        String name = path.toString().replaceAll("^/|/$", "").replaceFirst("\\.[^./]*$", "");
        if (name.contains(":")) {
            throw new NoHandlerFoundException();
        }
        return name;
    }

    void render(String name, ModelAndView result, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (result.getStatus() != null) {
            response.setStatus(result.getStatus().value());
        }
        if (name.startsWith(REDIRECT)) {
            String target = name.substring(REDIRECT.length());
            response.setStatus(response.getStatus() / 100 == 3 ? response.getStatus() : HttpServletResponse.SC_FOUND);
            response.setHeader(
                    "Location",
                    ascii(
                            target.startsWith("/") && !target.startsWith("//")
                                    ? request.getServletContext().getContextPath() + target
                                    : target));
        } else if (name.startsWith(FORWARD)) {
            result.getModel().forEach(request::setAttribute);
            request.getRequestDispatcher(name.substring(FORWARD.length())).forward(request, response);
        } else {
            find(name).render(result.getModel(), request, response);
        }
    }

    private View find(String name) throws IOException {
        for (ViewResolver resolver : resolvers) {
            View view = resolver.resolveViewName(name);
            if (view != null) {
                return view;
            }
        }
        throw new IllegalStateException("No ViewResolver has the view '" + name
                + "'. If that text is the body, the method lacks @ResponseBody.");
    }

    /** Escapes what a header cannot hold, line breaks included. */
    private static String ascii(String url) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : url.getBytes(UTF_8)) {
            escaped.append(b > ' ' && b < 127 && b != '\\' ? String.valueOf((char) b) : String.format("%%%02X", b));
        }
        return escaped.toString();
    }
}
