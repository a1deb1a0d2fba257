package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.*;

/** Has one route. A test adds what it is about, by a starter, a setting or a member. */
@SpringBootApplication
public class Lobby {
    public static void main(String[] args) {
        SpringApplication.run(Lobby.class, args);
    }

    @RestController
    static class Rooms {
        @GetMapping("/rooms/{id}")
        String show(@PathVariable int id) {
            return "room";
        }
    }
}
