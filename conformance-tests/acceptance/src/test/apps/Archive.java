package shop;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.OncePerRequestFilter;

/** A resource server that takes JSON Web Tokens. */
@SpringBootApplication
public class Archive {
    public static void main(String[] args) {
        SpringApplication.run(Archive.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers("/error")
                        .permitAll()
                        .requestMatchers("/admin/**")
                        .hasAuthority("SCOPE_admin")
                        .requestMatchers("/files/**")
                        .access((user, context) -> new AuthorizationDecision(
                                user.get() instanceof JwtAuthenticationToken token && isVerified(token.getToken())))
                        .anyRequest()
                        .authenticated())
                .oauth2ResourceServer(server -> server.jwt(Customizer.withDefaults()))
                .addFilterAfter(new AuditFilter(), BearerTokenAuthenticationFilter.class)
                .build();
    }

    static boolean isVerified(Jwt jwt) {
        return jwt.hasClaim("verified");
    }

    @Bean
    JwtDecoder decoder() {
        byte[] key = "0123456789abcdef0123456789abcdef".getBytes(StandardCharsets.UTF_8);
        return NimbusJwtDecoder.withSecretKey(new SecretKeySpec(key, "HmacSHA256"))
                .build();
    }

    static class AuditFilter extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            Authentication user = SecurityContextHolder.getContext().getAuthentication();
            if (user != null) {
                request.setAttribute("subject", ((Jwt) user.getPrincipal()).getSubject());
            }
            chain.doFilter(request, response);
        }
    }

    @RestController
    static class Shelves {
        @GetMapping({"/admin/users", "/files/latest", "/index"})
        String page() {
            return "page";
        }
    }
}
