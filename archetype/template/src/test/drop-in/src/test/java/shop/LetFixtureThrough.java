package shop;

import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@TestConfiguration
class LetFixtureThrough {
    @Bean
    @Order(Integer.MIN_VALUE)
    SecurityFilterChain conformanceSecurity(HttpSecurity http) throws Exception {
        return http.securityMatcher(request -> request.getRequestURI().matches(".*/(conformance(/.*)?|error)"))
                .csrf(csrf -> csrf.disable())
                .build();
    }
}
