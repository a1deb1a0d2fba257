package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Detail;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One difference between two snapshots. It holds no words: {@link ChangeSentences} has those. */
public record Change(ChangeKind kind, Arguments arguments) {
    public Severity severity() {
        return kind.severity();
    }

    /** What has changed, with its value before and after. {@code report.json} has the components by their names. */
    public sealed interface Arguments {}

    /** A route has come or gone. */
    public record OfRoute(String handler) implements Arguments {}

    /**
     * A part that is not a route has come, gone or changed.
     *
     * @param before the settings that differ, as they were; for a part that is gone, all of them
     * @param after the settings that differ, as they are; for a new part, all of them
     */
    public record OfDeclaration(
            Declaration.Kind kind, String name, Map<String, String> before, Map<String, String> after)
            implements Arguments {}

    /** A handler has another mapping. */
    public record OfMapping(String handler, RouteKey before, RouteKey after) implements Arguments {}

    /** The framework sends a request or an exception elsewhere. A side is absent if it was not looked up there. */
    public record OfDestination(Scenario scenario, Optional<Destination> before, Optional<Destination> after)
            implements Arguments {}

    /**
     * A request gets another answer. A side is absent if the request was not sent there.
     *
     * @param caller present where the request was sent as each caller
     * @param detail present where the answers have the same outcome, and differ in this part
     */
    public record OfAnswer(
            Scenario scenario,
            Optional<Caller> caller,
            Optional<Observation> before,
            Optional<Observation> after,
            Optional<Detail> detail)
            implements Arguments {}

    /** Something that a route takes or returns has changed. */
    public sealed interface OfShape extends Arguments {}

    /**
     * An input has come, gone or changed. A side is absent if it has no such input.
     *
     * @param aspect what has changed, for an input that both sides have
     */
    public record OfInput(Place place, String name, Optional<Input> before, Optional<Input> after, Aspect aspect)
            implements OfShape {
        /** The part of an input that a change is about. */
        public enum Aspect {
            PRESENCE,
            TYPE,
            FORMAT,
            REQUIRED,
            DEFAULT,
            CONSTANTS,
            LIMITS,
            CHECKS,
            VALIDATED,
            REJECTS
        }
    }

    /**
     * A field of the response has come, gone or changed. A side is absent if it has no such field.
     *
     * @param fetched whether real answers have shown this, and not the samples of the return type
     */
    public record OfField(String name, Optional<Field> before, Optional<Field> after, boolean fetched)
            implements OfShape {}

    /** The status, the media type or the sort of body has changed. The outputs have no fields. */
    public record OfOutput(Output before, Output after) implements OfShape {}

    /**
     * The inputs as a whole can no longer be listed or tried.
     *
     * @param status the status that a valid request now gets, if it is rejected
     */
    public record OfInputs(String reason, Optional<Integer> status) implements OfShape {}

    /** The limit on the head of a request has changed. */
    public record OfHeaderLimit(int kilobytesBefore, int kilobytesAfter) implements OfShape {}

    /** The block differs from the lock only in something that no client can see. */
    public record OfDetail() implements Arguments {}

    /** A declared part has another value. */
    public sealed interface OfPart extends Arguments {
        /** The variant of the request for which the part has changed, or {@link Scenario#PLAIN}. */
        Scenario scenario();

        Part part();
    }

    /** A list of names has changed, such as the interceptors. */
    public record OfNames(
            @Override Scenario scenario, @Override Part part, List<String> before, List<String> after)
            implements OfPart {
        List<String> removed() {
            return without(before, after);
        }

        List<String> added() {
            return without(after, before);
        }

        boolean reordered() {
            return !without(before, removed()).equals(without(after, added()));
        }

        /** A name that appears twice is removed only as often as the other list has it. */
        static List<String> without(List<String> names, List<String> others) {
            List<String> left = new ArrayList<>(names);
            others.forEach(left::remove);
            return left;
        }
    }

    /** The annotations of the handler have changed. */
    public record OfAnnotations(@Override Scenario scenario, Annotations before, Annotations after) implements OfPart {
        @Override
        public Part part() {
            return Part.ANNOTATIONS;
        }
    }

    /** A text has changed, such as the context path. The empty text stands for none. */
    public record OfText(
            @Override Scenario scenario, @Override Part part, String before, String after) implements OfPart {}

    /** The declared access rule has changed. A side is absent if it has no Spring Security. */
    public record OfAccess(@Override Scenario scenario, Optional<AccessRule> before, Optional<AccessRule> after)
            implements OfPart {
        @Override
        public Part part() {
            return Part.ACCESS;
        }
    }
}
