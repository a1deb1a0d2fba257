package ${package};

#if ($framework == "spring-boot")
import java.util.HashMap;
import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.WebRequest;
#else
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.DeleteMapping;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.PutMapping;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.http.ResponseEntity;
import java.util.HashMap;
import java.util.Map;
#end

/** Notes, kept in memory. A note's revision is its ETag. */
@RestController
class NoteController {
    record Note(String id, String text, int revision) {
        String tag() {
            return "\"" + revision + "\"";
        }
    }

    static final class NoSuchNote extends RuntimeException {
        NoSuchNote(String id) {
            super("There is no note '" + id + "'");
        }
    }

    private final Map<String, Note> notes = new HashMap<>(Map.of("welcome", new Note("welcome", "Hello", 1)));

    /** The framework answers 304 if the client has this revision already. */
    @GetMapping("/notes/{id}")
    synchronized ResponseEntity<Note> read(@PathVariable String id) {
        Note note = find(id);
        return ResponseEntity.ok().eTag(note.tag()).body(note);
    }

    /** The check comes before the change, so that a stale If-Match gets 412 and overwrites nothing. */
    @PutMapping(path = "/notes/{id}", consumes = "text/plain")
    synchronized ResponseEntity<Note> replace(@PathVariable String id, @RequestBody String text, WebRequest request) {
        Note old = find(id);
        if (request.checkNotModified(old.tag())) {
            return null;
        }
        notes.put(id, new Note(id, text, old.revision() + 1));
        return read(id);
    }

    /** AdminKey guards it, and dispatchkit.rules keeps that so. */
    @DeleteMapping("/admin/notes/{id}")
    synchronized ResponseEntity<Void> delete(@PathVariable String id) {
        notes.remove(find(id).id());
        return ResponseEntity.noContent().build();
    }

    private Note find(String id) {
        Note note = notes.get(id);
        if (note == null) {
            throw new NoSuchNote(id);
        }
        return note;
    }
}
