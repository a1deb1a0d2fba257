package shop;

import jakarta.servlet.http.*;
import java.io.IOException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;

/** Much of what this application answers is decided outside its handlers. A user's password is the name. */
@SpringBootApplication
@EnableMethodSecurity
public class Clinic implements WebMvcConfigurer {
    public static void main(String[] args) {
        SpringApplication.run(Clinic.class, args);
    }

    @Bean
    @Order(1)
    SecurityFilterChain internal(HttpSecurity http) throws Exception {
        return http.securityMatcher("/internal/**")
                .authorizeHttpRequests(rules -> rules.anyRequest().hasRole("OPS"))
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain site(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers("/charts/**")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .formLogin(Customizer.withDefaults())
                .logout(Customizer.withDefaults())
                .csrf(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(User.withUsername("nurse")
                .password("{noop}nurse")
                .roles("NURSE")
                .build());
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new AdminLogin())
                .addPathPatterns("/admin/**")
                .excludePathPatterns("/admin/help.html")
                .excludePathPatterns("/admin/css/**");
    }

    static class AdminLogin implements HandlerInterceptor {
        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            if (request.getSession().getAttribute("admin") == null) {
                response.sendRedirect("/login");
                return false;
            }
            return true;
        }
    }

    @ResponseStatus(HttpStatus.NOT_FOUND)
    static class NoPatient extends RuntimeException {}

    @RestController
    static class Patients {
        @GetMapping("/patients/{id}")
        String show(@PathVariable int id) {
            if (id > 100) {
                throw new NoPatient();
            }
            return "patient";
        }

        @GetMapping("/admin/home")
        String home() {
            return "home";
        }
    }

    @RestController
    @RequestScope
    static class Charts {
        @PreAuthorize("hasRole('DOCTOR')")
        @GetMapping("/charts/today")
        public String today() {
            return "charts";
        }
    }
}
