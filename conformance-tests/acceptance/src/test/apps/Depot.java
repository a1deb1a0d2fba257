package shop;

import jakarta.persistence.*;
import java.util.List;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.rest.core.annotation.*;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** Has no controller: Spring Data REST exports its repositories. A user's password is the name. */
@SpringBootApplication
@EnableMethodSecurity
@EnableJpaRepositories(considerNestedRepositories = true)
public class Depot {
    public static void main(String[] args) {
        SpringApplication.run(Depot.class, args);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.requestMatchers("/customers/**")
                        .hasRole("CHIEF")
                        .anyRequest()
                        .permitAll())
                .csrf(csrf -> csrf.disable())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(User.withUsername("clerk")
                .password("{noop}clerk")
                .roles("CLERK")
                .build());
    }

    @Bean
    InitializingBean data(Orders orders) {
        return () -> orders.save(new Purchase());
    }

    @Entity(name = "Purchase")
    public static class Purchase {
        @Id
        @GeneratedValue
        public Long id;

        public String item;

        @ManyToOne
        public Customer customer;
    }

    @Entity(name = "Customer")
    public static class Customer {
        @Id
        @GeneratedValue
        public Long id;

        @OneToMany(mappedBy = "customer")
        public List<Purchase> orders;
    }

    @Entity(name = "Salary")
    public static class Salary {
        @Id
        @GeneratedValue
        public Long id;
    }

    @RepositoryRestResource(path = "orders")
    public interface Orders extends JpaRepository<Purchase, Long> {
        @PreAuthorize("hasRole('AUDITOR')")
        List<Purchase> findByItem(String item);

        @Override
        @RestResource(exported = false)
        void deleteById(Long id);

        @Override
        @RestResource(exported = false)
        void delete(Purchase order);
    }

    @RepositoryRestResource
    public interface Customers extends CrudRepository<Customer, Long> {}

    public interface Salaries extends CrudRepository<Salary, Long> {}
}
