package shop;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.view.RedirectView;

/** Keeps its login in the session, with an interceptor. Its logout has a path that does not say so. */
@SpringBootApplication
public class Club {
    public static void main(String[] args) {
        SpringApplication.run(Club.class, args);
    }

    @Configuration
    static class Web implements WebMvcConfigurer {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new LoginInterceptor()).addPathPatterns("/members/**");
        }
    }

    static class LoginInterceptor implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            HttpSession session = request.getSession(false);
            if (session == null || session.getAttribute("user") == null) {
                response.setStatus(401);
                return false;
            }
            if (request.getRequestURI().equals("/members/bye")) {
                session.invalidate();
            }
            return true;
        }
    }

    @RestController
    static class Pages {
        @PostMapping("/session")
        void logIn(HttpSession session) {
            session.setAttribute("user", "ann");
        }

        @GetMapping({"/members/bye", "/members/events", "/members/news", "/logout"})
        String page() {
            return "page";
        }

        @GetMapping("/catalog-offers")
        String offers() {
            return "offers";
        }

        @GetMapping("/latest-invitation")
        RedirectView invitation() {
            return new RedirectView("/guests/ann@example.org/invite/kqzwvb");
        }

        @PostMapping("/admin/authors")
        RedirectView addAuthor() {
            return new RedirectView("/admin/authors/7");
        }
    }
}
