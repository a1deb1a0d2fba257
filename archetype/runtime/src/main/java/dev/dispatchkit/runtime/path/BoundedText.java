package dev.dispatchkit.runtime.path;

import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;

/** Text that refuses to be read without end, so that no path keeps a regular expression backtracking. */
final class BoundedText implements CharSequence {
    private final String text;
    private int readsLeft = 1_000_000;

    BoundedText(String text) {
        this.text = text;
    }

    @Override
    public char charAt(int index) {
        if (--readsLeft < 0) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "A segment of the path takes too long to match.");
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
