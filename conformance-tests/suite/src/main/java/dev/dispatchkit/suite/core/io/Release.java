package dev.dispatchkit.suite.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** A release of dispatchkit, as the files that it writes name it. */
public record Release(int major, int minor, int patch) implements Comparable<Release> {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})\\.(\\d{1,9})");
    private static final String STAMP = "# written by dispatchkit ";

    /** That of a file which names none. */
    public static final Release FIRST = new Release(0, 1, 0);

    public static final Release CURRENT = current();

    private static Release current() {
        try (InputStream in = requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
            return parse(new String(in.readAllBytes(), UTF_8)).orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first in the text. */
    public static Optional<Release> parse(String text) {
        return NUMBERS.matcher(text)
                .results()
                .findFirst()
                .map(found -> new Release(
                        Integer.parseInt(found.group(1)),
                        Integer.parseInt(found.group(2)),
                        Integer.parseInt(found.group(3))));
    }

    /** The comment by which a file names the release that wrote it. */
    public String stamp() {
        return STAMP + this;
    }

    /** Empty for any other line. */
    public static Optional<Release> ofStamp(String line) {
        return TextFiles.strip(line).startsWith(STAMP) ? parse(line) : Optional.empty();
    }

    @Override
    public int compareTo(Release other) {
        return Arrays.compare(new int[] {major, minor, patch}, new int[] {other.major, other.minor, other.patch});
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch;
    }
}
