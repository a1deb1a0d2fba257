package dev.dispatchkit.suite.app.lock.legacy;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.text.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a lock into its blocks, line by line. It throws {@link IllegalArgumentException} for what no lock has. */
final class LineReader {
    private static final Pattern FIRST_LINE = Pattern.compile("dispatchkit lock ([12])");
    private static final Pattern COLUMNS = Pattern.compile("\\s*\\t\\s*| {2,}");
    private static final Pattern ROUTE =
            Pattern.compile("[A-Z][A-Z-]* /\\S*( (params|headers|consumes|produces|version|if) .+)?");
    private static final Pattern COMPONENT = Pattern.compile("([\\w-]+) (\\d[^\\s,]*)");
    private static final String END = "end";

    private final Map<List<String>, TextBlock> blocks = new LinkedHashMap<>();
    private final Map<String, TextBlock> firstByTitle = new HashMap<>();
    private final Map<String, String> stack = new HashMap<>();
    private @Nullable TextBlock current;
    private Release release = Release.FIRST;
    private int format;
    private boolean ended;

    void read(String line) {
        String text = line.strip();
        if (text.isEmpty() || text.startsWith("#")) {
            readComment(text);
            return;
        }
        require(!ended, "there is text after the last line, '" + END + "'");
        String[] columns = COLUMNS.split(text, 2);
        if (format == 0) {
            Matcher first = FIRST_LINE.matcher(text);
            require(first.matches(), "a lock of this kind begins with 'dispatchkit lock 1' or 'dispatchkit lock 2'");
            format = Integer.parseInt(first.group(1));
        } else if (text.equals(END)) {
            ended = true;
        } else if (Character.isWhitespace(line.charAt(0))
                && !ROUTE.matcher(columns[0]).matches()) {
            readIndented(columns, text);
        } else {
            readTitle(columns, text);
        }
    }

    private void readComment(String text) {
        release = Release.ofStamp(text).orElse(release);
        if (text.startsWith("# stack: ")) {
            COMPONENT.matcher(text).results().forEach(part -> stack.put(part.group(1), part.group(2)));
        }
    }

    private void readIndented(String[] columns, String text) {
        require(current != null && columns.length == 2, quoted(text) + " is not a line of a route");
        Map<String, String> lines = requireNonNull(current).lines();
        if (columns[0].equals("answers like")) {
            TextBlock model = firstByTitle.get(columns[1]);
            require(model != null, "no earlier route is " + quoted(columns[1]));
            Map.copyOf(requireNonNull(model).lines()).forEach((label, phrase) -> {
                if (Label.parse(label).orElseThrow().isCopiedByAnswersLike()) {
                    lines.putIfAbsent(label, phrase);
                }
            });
            return;
        }
        Optional<Label> label = Label.parse(columns[0]);
        require(label.isPresent(), quoted(text) + " is not a line of a route");
        require(
                columns[1].equals(Groups.ABSENT)
                        || !label.orElseThrow().alwaysHasObservation()
                        || LegacyPhrases.observation(columns[1]).isPresent(),
                quoted(columns[1]) + " is not a response");
        require(lines.put(columns[0], columns[1].intern()) == null, "the route has '" + columns[0] + "' twice");
    }

    private void readTitle(String[] columns, String text) {
        String title = columns[0];
        boolean unknownPath = title.equals("unknown path");
        boolean withoutHandler = Groups.isGroup(title)
                || title.startsWith("request ")
                || title.equals("application")
                || (unknownPath && columns.length == 1);
        require(
                withoutHandler
                        || (columns.length == 2
                                && (unknownPath || ROUTE.matcher(title).matches())),
                quoted(text) + " is not a route with its handler");
        TextBlock block = new TextBlock(title, withoutHandler ? "" : columns[1], new HashMap<>());
        firstByTitle.putIfAbsent(title, block);
        require(blocks.put(List.of(title, block.handler()), block) == null, quoted(title) + " appears twice");
        current = block;
    }

    void requireWhole() {
        require(ended, "the lock is cut short: its last line, '" + END + "', is missing");
    }

    Collection<TextBlock> blocks() {
        return blocks.values();
    }

    int format() {
        return format;
    }

    Release release() {
        return release;
    }

    Map<String, String> stack() {
        return stack;
    }

    private static String quoted(String text) {
        return "'" + Text.clip(text, 80) + "'";
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
