package dev.dispatchkit.suite.app.lock;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.dispatchkit.suite.app.lock.legacy.DamagedLockException;
import dev.dispatchkit.suite.core.text.Text;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Turns an error of Jackson or of the YAML parser into a line number and a short cause that names no Java class. */
final class YamlProblems {
    private YamlProblems() {}

    static DamagedLockException explain(JsonProcessingException error) {
        JsonProcessingException innermost = error;
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof MarkedYAMLException yaml) {
                Mark mark = requireNonNullElse(yaml.getProblemMark(), yaml.getContextMark());
                return new DamagedLockException(mark.getLine() + 1, "this is not valid YAML: " + yaml.getProblem());
            }
            if (cause instanceof JsonProcessingException json && json.getLocation() != null) {
                innermost = json;
            }
        }
        JsonLocation location = requireNonNullElse(innermost.getLocation(), JsonLocation.NA);
        return new DamagedLockException(location.getLineNr(), Text.clip(cause(innermost), 200));
    }

    private static String cause(JsonProcessingException error) {

        if (error instanceof InvalidFormatException invalid) {
            return "'" + invalid.getValue() + "' is not a valid value at this place in a lock";
        }
        if (error instanceof ValueInstantiationException
                && error.getCause() instanceof IllegalArgumentException invalid) {
            return String.valueOf(invalid.getMessage());
        }
        String message = String.valueOf(error.getOriginalMessage());
        if (message.startsWith("Duplicate field ")) {
            return "the key " + message.substring("Duplicate field ".length()) + " appears twice";
        }
        if (message.startsWith("Trailing token")) {
            return "a second YAML document follows the lock";
        }
        return message.startsWith("Cannot ") ? "this value has the wrong form" : message;
    }
}
