package dev.dispatchkit.suite.io;

import static java.util.stream.Collectors.joining;

/** Makes text from a user or a server safe to show. */
public final class Text {
    private Text() {}

    /** One line, with control characters, direction overrides and non-characters spelled as escapes. */
    public static String visible(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c == '\n') {
                out.append("\\n");
            } else if (isInvisible(c)) {
                out.append(String.format("\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** As {@link #visible}, but line breaks stay. */
    public static String visibleLines(String text) {
        return text.lines().map(line -> visible(line.replace("\t", "    "))).collect(joining("\n"));
    }

    public static String clip(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }

    /** A count with its noun: "1 case", "2 cases". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static boolean isInvisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> c == 0xfffe || c == 0xffff;
        };
    }
}
