package dev.dispatchkit.suite.app.httpfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One request of the file, with its variables still in it.
 *
 * @param place the file and the line, for a message
 * @param name by which later requests take values from its answer; may be empty
 * @param caller whose credentials it gets; may be empty
 * @param variables the file's variables, as the lines above the request have defined them
 * @param globals the variables that its response script sets
 */
record HttpFileRequest(
        String place,
        String name,
        String caller,
        boolean keepsCookies,
        String method,
        String url,
        List<Line> headers,
        List<Line> body,
        Map<String, String> variables,
        Map<String, AnswerValue> globals) {

    /** A line of text, or the content of a file in its place. */
    record Line(String place, String text, Optional<Path> file, boolean fileHasVariables) {
        Line(String place, String text) {
            this(place, text, Optional.empty(), false);
        }
    }
}
