package dev.dispatchkit.suite.app.snapshot;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The shape of what a request got. It has no body, tag, date, id or secret.
 *
 * @param status 0 where the request stopped at a door
 * @param place where it redirects, or the handler at whose door it stopped if that is not the route's; or empty
 * @param by the filter, interceptor or exception handler that answered; empty for a handler, the framework or the error page
 * @param detail why it is a server error, for a sentence. No lock keeps it
 */
public record Answer(End end, int status, String type, String place, String by, Map<Mark, String> marks, String detail)
        implements Value {
    public static final Answer REACHED = atDoor(End.REACHED, "");

    /** How far the request came. */
    public enum End {
        REACHED("reaches the handler", "reached the handler"),
        /** A check that lies behind the door has the last word. */
        UNDECIDED("reaches the handler's own checks", "reached the handler's own checks"),
        ELSEWHERE("goes to ", "went to "),
        ANSWERED("gives ", "gave ");

        public final String present;
        public final String past;

        End(String present, String past) {
            this.present = present;
            this.past = past;
        }
    }

    /** A further part of the shape, in the order in which they are shown. */
    public enum Mark {
        ETAG("an ETag that "),
        LAST_MODIFIED("a Last-Modified that "),
        CACHING("Cache-Control: "),
        VARY("Vary: "),
        CHALLENGE("WWW-Authenticate: "),
        ORIGIN("a grant for "),
        METHODS("granted methods "),
        REQUEST_HEADERS("granted headers "),
        EXPOSED("exposed headers "),
        CREDENTIALS("granted credentials"),
        HEADERS("headers "),
        /** The names at the top of an error's JSON. */
        FIELDS("fields ");

        public final String label;

        Mark(String label) {
            this.label = label;
        }
    }

    /** What a validator does when it is sent back. */
    public static final String REVALIDATES = "revalidates with 304";

    public static final String IGNORED = "does not revalidate";

    public Answer {
        marks = marks.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(marks));
    }

    public static Answer atDoor(End end, String handler) {
        return new Answer(end, 0, "", handler, "", Map.of(), "");
    }

    public Answer with(Map<Mark, String> others) {
        return new Answer(end, status, type, place, by, others, detail);
    }

    public Answer withBy(String other) {
        return new Answer(end, status, type, place, other, marks, detail);
    }

    /** Whether it came to the door of the route's own handler. */
    public boolean reaches() {
        return end == End.REACHED || end == End.UNDECIDED;
    }

    /** Whether it looks like a login's or an access rule's. */
    public boolean refuses() {
        return status == 401 || status == 403 || (status / 100 == 3 && status != 304);
    }

    public boolean revalidates() {
        return marks.containsValue(REVALIDATES);
    }

    /** Whether a client could not tell the two apart but for their marks. A class may be renamed, so it counts only whether one has answered. */
    public boolean hasHeadOf(Answer other) {
        return end == other.end
                && status == other.status
                && type.equals(other.type)
                && place.equals(other.place)
                && by.isEmpty() == other.by.isEmpty();
    }

    @Override
    public boolean isLike(Value other) {
        return other instanceof Answer answer && hasHeadOf(answer) && marks.equals(answer.marks);
    }

    /** All but the marks, and with no verb before a status. */
    public String head() {
        String who = by.isEmpty() ? "" : " by " + by;
        return end == End.ANSWERED
                ? status + (type.isEmpty() ? "" : " " + type) + (place.isEmpty() ? "" : " to " + place) + who
                : end.present + place + who;
    }

    @Override
    public String toString() {
        return head()
                + marks.entrySet().stream()
                        .map(mark -> "; " + mark.getKey().label + mark.getValue())
                        .collect(joining());
    }
}
