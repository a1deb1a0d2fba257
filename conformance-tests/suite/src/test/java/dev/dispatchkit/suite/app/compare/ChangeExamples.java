package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Abridgement;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.Outcome;

/** Builds the two snapshots that show one kind of change, from routes that are written as in a lock. */
final class ChangeExamples {
    static final String OPEN = "callers: {anonymous: allowed}";
    static final String CLOSED = "callers: {anonymous: {status: 401, by: Login}}";

    private ChangeExamples() {}

    record Example(Snapshot before, Snapshot after, Outcome outcome, String sentence) {
        Example green() {
            return new Example(before, after, Outcome.WARNED, sentence);
        }

        Example fromLock() {
            return new Example(new Abridgement(before).abridged(), after, outcome, sentence);
        }

        Example withDryRuns() {
            Coverage coverage = Snapshots.read("sources: [dry-runs]", Coverage.class);
            return new Example(
                    before,
                    Snapshot.complete(coverage, after.application(), after.routes(), Neighbours.NONE),
                    outcome,
                    sentence);
        }
    }

    static Example newRoute(String neighbour, String route, Outcome outcome, String ending) {
        String old = "handler: B.b, " + neighbour;
        return new Example(
                Snapshots.of("GET /b", old),
                Snapshots.of("GET /b", old, "GET /a", route),
                outcome,
                "GET /a is new, and goes to A.a" + ending);
    }

    static Example red(String before, String after, String predicate) {
        return new Example(
                Snapshots.of("GET /a/*", before),
                Snapshots.of("GET /a/*", after),
                Outcome.FAILED,
                "GET /a/* " + predicate);
    }

    static Example warning(String before, String after, String predicate) {
        Example example = red(before, after, predicate);
        return new Example(example.before, example.after, Outcome.WARNED, example.sentence);
    }

    static Example lost(String before, String after, String predicate) {
        Example example = red(before, after, predicate);
        return new Example(example.before, example.after, Outcome.ERROR, example.sentence);
    }

    static Example ofApplication(String before, String after, String predicate) {
        return new Example(
                Snapshots.of(Snapshots.read(before, Application.class)),
                Snapshots.of(Snapshots.read(after, Application.class)),
                Outcome.FAILED,
                "The application " + predicate);
    }

    static String answer(String scenario) {
        return OPEN + ", answers: {" + scenario + "}";
    }

    static String fetched(String details) {
        return answer("fetched: {status: 200, details: {" + details + "}}");
    }

    static String pipeline(String parts) {
        return "pipeline: {" + parts + "}";
    }

    static String takes(String input) {
        return "shape: {takes: {body: {" + input + "}}, returns: {body: none}}";
    }

    static String returns(String fields) {
        return "shape: {returns: {body: json, fields: {id: integer, " + fields + "}}}";
    }

    static Example ofHeaderLimit(int after, Outcome outcome) {
        Example example = ofApplication(
                "maxHeaderKilobytes: 8",
                "maxHeaderKilobytes: " + after,
                "now accepts request headers of up to " + after + " KB, where it accepted 8 KB");
        return new Example(example.before, example.after, outcome, example.sentence);
    }
}
