package shop;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** A Spring application with each kind of security rule. */
@EnableWebMvc
@EnableWebSecurity
@EnableMethodSecurity
@Import(SecuredShop.Pages.class)
public class SecuredShop {
    @Bean
    SecurityFilterChain chain(HttpSecurity http) {
        return http.securityMatcher("/app/**")
                .httpBasic(Customizer.withDefaults())
                .authorizeHttpRequests(rules -> rules.requestMatchers("/app/open")
                        .permitAll()
                        .requestMatchers("/app/staff")
                        .hasAnyRole("STAFF", "ADMIN")
                        .requestMatchers("/app/audit")
                        .access(new WebExpressionAuthorizationManager("hasRole('AUDITOR') or hasAuthority('read')"))
                        .requestMatchers("/app/closed")
                        .denyAll()
                        .requestMatchers("/app/broken")
                        .access((caller, context) -> {
                            throw new IllegalStateException();
                        })
                        .anyRequest()
                        .authenticated())
                .build();
    }

    @Bean
    InMemoryUserDetailsManager users() {
        return new InMemoryUserDetailsManager();
    }

    @RestController
    public static class Pages {
        @GetMapping({"/app/{page}", "/outside"})
        public void show() {
            Calls.record("handler");
        }

        @PostMapping("/app/open")
        public void save() {
            Calls.record("handler");
        }

        @GetMapping("/app/refunds")
        @PreAuthorize("hasRole('CASHIER')")
        public void refunds() {
            Calls.record("handler");
        }

        @GetMapping("/app/mine")
        @PreAuthorize("#name == authentication.name")
        public void mine(String name) {
            Calls.record("handler");
        }
    }
}
