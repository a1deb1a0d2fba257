package shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.annotation.*;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.HttpStatus;
import java.io.IOException;
import java.nio.file.*;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A JSON service on the runtime. Whatever a dry run must not call leaves a line in a file. */
@RestController
public class Diary {
    public static void main(String[] args) {
        ArgumentResolver authors = parameter -> parameter.getType() == Author.class ? call -> ran(new Author()) : null;
        Application.builder().add(new Diary(), authors).run(args);
    }

    static <T> T ran(T result) throws IOException {
        Files.writeString(Path.of("CALLS"), "ran\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        return result;
    }

    public static class Author {}

    public record Entry(@JsonProperty("written_on") LocalDate day, String text) {}

    @GetMapping("/entries")
    public List<Entry> list(@RequestParam(defaultValue = "20") int size, Author author) throws IOException {
        return ran(List.of(new Entry(LocalDate.of(2020, 1, 1), "rain")));
    }

    @PostMapping("/entries")
    @ResponseStatus(HttpStatus.CREATED)
    public CompletableFuture<Entry> add(@RequestBody Entry entry) throws IOException {
        return ran(CompletableFuture.completedFuture(entry));
    }
}
