package dev.dispatchkit.suite.core.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** Makes text from a user or a server safe to show. */
public final class Text {
    /** What a CI runner obeys in a log: GitHub's at the start of a line, however indented, and Azure's and TeamCity's anywhere. */
    private static final Pattern COMMAND = Pattern.compile("(?<=^\\h{0,999}:):|(?<=#)#(?=\\w*\\[)");

    private Text() {}

    /** One line, with control characters, direction overrides, non-characters and the mark of a CI command spelled as escapes. */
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
        return out.indexOf("::") < 0 && out.indexOf("##") < 0
                ? out.toString()
                : COMMAND.matcher(out)
                        .replaceAll(mark ->
                                String.format("\\\\u%04x", (int) mark.group().charAt(0)));
    }

    /** As {@link #visible}, but line breaks stay. */
    public static String visibleLines(String text) {
        return text.lines().map(line -> visible(line.replace("\t", "    "))).collect(joining("\n"));
    }

    public static String clip(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }

    /** Text as a part of a case's id: colons for slashes, and none of the characters that a glob or a baseline reads. */
    public static String slug(String text) {
        StringBuilder slug = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ("?*,;'\"#~".indexOf(c) >= 0) {
                slug.append(String.format("~%02X", (int) c));
            } else {
                slug.append(c == '/' ? ':' : c == ' ' ? '_' : c);
            }
        }
        return slug.toString().replace("_:", ":");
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
