package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.*;

/** The least that a Boot application can be. Tests add their members. */
@SpringBootApplication
@RestController
public class Bare {
    public static void main(String[] args) throws Exception {
        SpringApplication.run(Bare.class, args);
    }

    @GetMapping("/hello")
    String hello() {
        return "hello";
    }
}
