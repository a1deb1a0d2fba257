package shop;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.OncePerRequestFilter;

/** Has Spring Security with a principal of its own and a role hierarchy. A user's password is the name. */
@SpringBootApplication
public class Hospital {
    public static void main(String[] args) {
        SpringApplication.run(Hospital.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        http.authorizeHttpRequests(rules -> rules.requestMatchers("/error", "/hours")
                .permitAll()
                .requestMatchers("/admin/**")
                .hasRole("ADMIN")
                .requestMatchers("/charts/**")
                .hasRole("DOCTOR")
                .anyRequest()
                .authenticated());
        http.httpBasic(Customizer.withDefaults());
        http.addFilterAfter(new CsrfHeaderFilter(), CsrfFilter.class);
        return http.build();
    }

    @Bean
    static RoleHierarchy hierarchy() {
        return RoleHierarchyImpl.fromHierarchy("ROLE_DOCTOR > ROLE_USER");
    }

    @Bean
    UserDetailsService users() {
        return name -> new Staff(name, "north", AuthorityUtils.createAuthorityList("ROLE_" + name.toUpperCase()));
    }

    static class Staff implements UserDetails {
        private final String name;
        private final String ward;
        private final Collection<GrantedAuthority> authorities;

        Staff(String name, String ward, Collection<GrantedAuthority> authorities) {
            this.name = name;
            this.ward = ward;
            this.authorities = authorities;
        }

        @Override
        public String getUsername() {
            return name;
        }

        @Override
        public String getPassword() {
            return "{noop}" + name;
        }

        @Override
        public Collection<GrantedAuthority> getAuthorities() {
            return authorities;
        }
    }

    @Component
    static class WardFilter extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            Authentication user = SecurityContextHolder.getContext().getAuthentication();
            if (user != null && !(user instanceof AnonymousAuthenticationToken)) {
                request.setAttribute("ward", ((Staff) user.getPrincipal()).ward.toUpperCase());
            }
            chain.doFilter(request, response);
        }
    }

    static class CsrfHeaderFilter extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            CsrfToken token = (CsrfToken) request.getAttribute(CsrfToken.class.getName());
            response.setHeader("X-Csrf-Header", token.getHeaderName());
            chain.doFilter(request, response);
        }
    }

    @RestController
    static class Desk {
        @GetMapping({"/hours", "/admin/users", "/charts/today", "/rota"})
        String page() {
            return "page";
        }
    }
}
