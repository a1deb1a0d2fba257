package dev.dispatchkit.suite.app.httpfile;

import dev.dispatchkit.suite.core.text.Text;

/** A request needs a value that an earlier answer did not have, so it must not be sent. */
final class MissingValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MissingValueException(String variable) {
        super("{{" + Text.clip(variable, 120) + "}} has no value in the earlier response");
    }
}
