package dev.dispatchkit.suite.app.httpfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One request of the file, with its variables still in it.
 *
 * @param place the file and the line, for a message
 * @param name by which later requests take values from its answer; may be empty
 * @param caller whose credentials it gets; may be empty
 */
record HttpFileRequest(
        String place,
        String name,
        String caller,
        boolean keepsCookies,
        String method,
        String url,
        List<Line> headers,
        List<Line> body) {
    /** A line of text, or the content of a file in its place. */
    record Line(String place, String text, Optional<Path> file, boolean fileHasVariables) {
        Line(String place, String text) {
            this(place, text, Optional.empty(), false);
        }
    }
}
