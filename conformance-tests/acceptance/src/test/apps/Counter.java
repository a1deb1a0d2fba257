package shop;

import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;

/** Servlets and a filter, with no framework. A servlet that runs while {@code -Ddry} is set ends the process. */
public class Counter {
    public static class SoldOut extends RuntimeException {}

    public static class Page extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
            if (System.getProperty("dry") != null) {
                Runtime.getRuntime().halt(3);
            }
            if (request.getParameter("sold") != null) {
                throw new SoldOut();
            }
            response.getWriter().write("page");
        }
    }

    @WebServlet("/tickets/*")
    public static class Tickets extends Page {}

    @WebServlet("/till")
    public static class Till extends Page {}

    @WebServlet("*.do")
    public static class Actions extends Page {}

    @WebServlet("/legacy")
    public static class Legacy extends Page {}

    @WebServlet("/audit")
    @ServletSecurity(@HttpConstraint(rolesAllowed = "chief"))
    public static class Audit extends Page {}

    @WebServlet("/sorry")
    public static class Sorry extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) {
            response.setStatus(409);
        }
    }

    @WebFilter("/till")
    public static class Login extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            if (request.getSession().getAttribute("user") == null) {
                response.sendRedirect("/login.html");
            } else {
                chain.doFilter(request, response);
            }
        }
    }
}
