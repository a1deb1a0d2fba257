package shop;

import jakarta.servlet.*;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.*;
import java.io.IOException;

/** The filters of a WAR that consists of JSPs. */
public class Pages {
    @WebFilter("*.jsp")
    public static class NoFrames extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            response.setHeader("X-Frame-Options", "DENY");
            chain.doFilter(request, response);
        }
    }

    @WebFilter("/notes/*")
    public static class ReadOnly extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            if (request.getMethod().equals("POST")) {
                response.sendError(403);
            } else {
                chain.doFilter(request, response);
            }
        }
    }
}
