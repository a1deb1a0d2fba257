package shop;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.*;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.*;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;

/** Has each kind of rule that Spring Security's reference shows. A user's password is the name. */
@SpringBootApplication
@EnableMethodSecurity
public class Bank {
    public static void main(String[] args) {
        SpringApplication.run(Bank.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers("/error", "/hashes", "/rates")
                        .permitAll()
                        .requestMatchers("/vault")
                        .access(AuthorizationManagers.allOf(
                                AuthorityAuthorizationManager.hasRole("CLERK"),
                                AuthorityAuthorizationManager.hasRole("CHIEF")))
                        .requestMatchers("/ledger")
                        .hasAllRoles("CLERK", "CHIEF")
                        .requestMatchers("/board")
                        .hasRole("CHIEF")
                        .requestMatchers(HttpMethod.POST, "/limits")
                        .hasRole("CHIEF")
                        .requestMatchers("/signup")
                        .anonymous()
                        .anyRequest()
                        .authenticated())
                .csrf(csrf -> csrf.ignoringRequestMatchers("/limits"))
                .cors(cors -> cors.disable())
                .addFilterBefore(new SinglePage(), AuthorizationFilter.class)
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    static class SinglePage extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            if (request.getRequestURI().startsWith("/ui/")) {
                request.getRequestDispatcher("/rates").forward(request, response);
            } else {
                chain.doFilter(request, response);
            }
        }
    }

    static int hashes;

    @Bean
    BCryptPasswordEncoder encoder() {
        return new BCryptPasswordEncoder(4) {
            @Override
            protected boolean matchesNonNull(String raw, String encoded) {
                hashes++;
                return super.matchesNonNull(raw, encoded);
            }
        };
    }

    @Bean
    UserDetailsService users(BCryptPasswordEncoder encoder) {
        return new InMemoryUserDetailsManager(User.withUsername("clerk")
                .password(encoder.encode("clerk"))
                .roles("CLERK")
                .build());
    }

    @Bean
    static AnnotationTemplateExpressionDefaults templates() {
        return new AnnotationTemplateExpressionDefaults();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @PreAuthorize("hasRole('{value}')")
    @interface HasRole {
        String value();
    }

    @RestController
    static class Desk {
        @GetMapping({"/vault", "/ledger", "/board", "/signup", "/rates", "/ui/home"})
        String page() {
            return "page";
        }

        @GetMapping("/hashes")
        int hashes() {
            return hashes;
        }

        @RequestMapping("/limits")
        String limits() {
            return "limits";
        }

        @PostMapping("/transfers")
        void transfer() {}

        @CrossOrigin("https://friend.example")
        @PutMapping("/payees")
        void payee() {}
    }

    @RestController
    static class Reports {
        @PreAuthorize("hasRole('CHIEF')")
        @GetMapping("/reports/daily")
        public String daily() {
            return "daily";
        }

        @PreAuthorize("hasRole('CHIEF')")
        @GetMapping("/reports/weekly")
        public String weekly() {
            return "weekly";
        }

        @HasRole("CHIEF")
        @GetMapping("/reports/yearly")
        public String yearly() {
            return "yearly";
        }

        @PreAuthorize("#name == authentication.name")
        @GetMapping("/reports/of/{name}")
        public String own(@PathVariable String name) {
            return name;
        }
    }
}
