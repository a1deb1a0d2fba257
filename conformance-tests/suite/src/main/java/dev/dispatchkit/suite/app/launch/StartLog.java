package dev.dispatchkit.suite.app.launch;

import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an application's log as it is printed, for the reason why it did not start. */
final class StartLog implements Consumer<CharSequence> {
    /** From a release of Java to the version of its class files. */
    static final int JAVA_OFFSET = 44;

    private static final int KEPT_LINES = 25;
    private static final int LONGEST_LINE = 300;

    private static final Pattern FRAME = Pattern.compile("\\s+(at \\S+\\(.*|\\.\\.\\. \\d+ .*)");
    private static final Pattern CLASS_VERSION =
            Pattern.compile("more recent version of the Java Runtime \\(class file version (\\d{1,4})");
    private static final Pattern THROWN = Pattern.compile(
            "(?:Caused by: |Exception in thread \"[^\"]*\" )?\\s*(?:[a-z0-9_]+\\.)+(\\w+(?:Exception|Error)\\b.*)");
    private static final Pattern OF_DATABASE =
            Pattern.compile("(?i)sql|jdbc|datasource|dialect|hikari|mongo|redis|cassandra|flyway|liquibase");
    private static final Pattern UNREACHED = Pattern.compile(
            "(?i)refused|link failure|unknown ?host|attempt failed|timed out|(unable to|could not|cannot) (connect|establish)|connection is broken");

    private final StringBuilder line = new StringBuilder();
    private final Deque<String> last = new ArrayDeque<>();
    private int java;
    private String database = "";
    private String description = "";
    private String thrown = "";
    private boolean aboutDatabase;
    private boolean outOfMemory;

    @Override
    public synchronized void accept(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n') {
                read(line.toString().stripTrailing());
                line.setLength(0);
            } else if (line.length() < 4 * LONGEST_LINE) {
                line.append(text.charAt(i));
            }
        }
    }

    private void read(String raw) {
        if (raw.isEmpty() || raw.startsWith("\tat ") || FRAME.matcher(raw).matches()) {
            return;
        }
        String text = raw.indexOf('\033') < 0 ? raw : raw.replaceAll("\033\\[[0-9;]*m", "");
        if ("Description:".equals(last.peekLast())) {
            description = text;
        }
        outOfMemory |= text.contains("java.lang.OutOfMemoryError");
        Matcher version = CLASS_VERSION.matcher(text);
        if (version.find()) {
            java = Math.max(java, Integer.parseInt(version.group(1)) - JAVA_OFFSET);
        }
        Matcher exception = THROWN.matcher(text);
        if (exception.matches()) {
            thrown = exception.group(1);
            // The causes of one failure follow each other, the outermost first.
            aboutDatabase = OF_DATABASE.matcher(text).find() || (aboutDatabase && text.startsWith("Caused by"));
            if (OF_DATABASE
                            .matcher(text.split(": ", 3)[text.startsWith("Caused by") ? 1 : 0])
                            .find()
                    && UNREACHED.matcher(text).find()) {
                database = thrown;
            }
        }
        last.addLast(Text.clip(text, LONGEST_LINE));
        if (last.size() > KEPT_LINES) {
            last.removeFirst();
        }
    }

    /**
     * The likeliest cause in one line, if any shows.
     *
     * @param known what the fixture or the process has told; may be empty
     */
    synchronized Optional<String> cause(String known) {
        accept("\n");
        String newerJava = java > Runtime.version().feature() ? needs(java) : "";
        String noDatabase = aboutDatabase && !database.isEmpty()
                ? "it cannot reach its database. Start the database, or select a test profile, as in '-- --spring.profiles.active=test'. "
                        + database
                : "";
        return Stream.of(newerJava, known, description, noDatabase, thrown)
                .filter(cause -> !cause.isEmpty())
                .findFirst()
                .map(cause -> Text.clip(cause, LONGEST_LINE));
    }

    synchronized boolean isOutOfMemory() {
        return outOfMemory;
    }

    /** The end of the log without stack frames, as a paragraph to add to a message. */
    synchronized String end() {
        return last.isEmpty()
                ? "\nIt printed nothing."
                : "\nThe end of its log:\n"
                        + Text.visibleLines(String.join("\n", last)).indent(2).stripTrailing();
    }

    static String needs(int java) {
        return "it needs Java " + java + ", and dispatchkit runs on Java "
                + Runtime.version().feature() + ". Run dispatchkit with the newer Java";
    }
}
