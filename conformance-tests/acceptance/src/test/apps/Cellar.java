package shop;

import com.fasterxml.jackson.annotation.*;
import jakarta.persistence.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.util.*;
import lombok.*;
import lombok.extern.jackson.Jacksonized;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.domain.*;
import org.springframework.data.web.PageableDefault;
import org.springframework.http.*;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.*;

/** A service with Lombok, entities and pages, and with some types that no sample can be made of. */
@SpringBootApplication
public class Cellar {
    public static void main(String[] args) {
        SpringApplication.run(Cellar.class, args);
    }

    @Entity
    @Getter
    @Setter
    public static class Winery {
        @Id
        private Long id;

        private String name;

        @OneToMany(mappedBy = "winery")
        @JsonIgnoreProperties("winery")
        private Set<Wine> wines = new HashSet<>();
    }

    @Entity
    @Getter
    @Setter
    public static class Wine {
        @Id
        private Long id;

        private int vintageYear;

        @ManyToOne
        @JsonIgnoreProperties("wines")
        private Winery winery;
    }

    @lombok.Value
    @Builder
    @Jacksonized
    public static class NewWine {
        @NotNull
        @JsonAlias("year")
        @Max(2100)
        Integer vintageYear;

        String tastingNote;
    }

    public interface WineName {
        String getName();
    }

    public record Sku(String code) {
        public Sku {
            if (!code.startsWith("W-")) {
                throw new IllegalArgumentException(code);
            }
        }
    }

    public static class Endless<T> {
        public Endless<List<T>> next;
    }

    public static class Moody {
        public String getText() {
            throw new IllegalStateException("not loaded");
        }
    }

    @RestController
    @Validated
    static class Wines {
        @GetMapping("/wines")
        Page<Wine> list(@PageableDefault(size = 50) Pageable page) {
            return Page.empty();
        }

        @PostMapping("/wines")
        ResponseEntity<Void> add(@Valid @RequestBody NewWine wine) {
            return ResponseEntity.ok().build();
        }

        @GetMapping("/wineries/{id}")
        Optional<Winery> winery(@PathVariable @Positive long id) {
            return Optional.empty();
        }

        @GetMapping("/names")
        List<WineName> names(@RequestParam @NotBlank String prefix) {
            return List.of();
        }

        @GetMapping("/sku")
        Sku sku() {
            return new Sku("W-1");
        }

        @GetMapping("/endless")
        Endless<String> endless() {
            return new Endless<>();
        }

        @GetMapping("/moody")
        Moody moody() {
            return null;
        }
    }
}
