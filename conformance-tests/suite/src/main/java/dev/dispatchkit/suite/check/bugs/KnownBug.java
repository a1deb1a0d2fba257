package dev.dispatchkit.suite.check.bugs;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A bug, in one range of releases.
 *
 * @param on for each component, the releases that have the bug; a server has it if it runs on all of them
 * @param cases the cases that it fails
 * @param requests what sets it off in any other case: a part of the request's line or of a header's
 * @param symptoms what is first wrong with the answer, so that no other fault in those cases is taken for it
 */
public record KnownBug(
        String name,
        List<Range> on,
        List<Glob> cases,
        List<Pattern> requests,
        List<Predicate<Aspect>> symptoms,
        String description) {
    /** From one release up to, and not including, another. */
    public record Range(String component, String from, String until) {
        static Range parse(String text) {
            String[] parts = text.strip().split(" |\\.\\.", 3);
            return new Range(parts[0], parts[1], parts[2]);
        }

        boolean holds(Map<String, String> versions) {
            String version = versions.get(component);
            return version != null
                    && compare(version, from) >= 0
                    && compare(version, until.replace("+", "")) < (isOpen() ? 1 : 0);
        }

        /** Whether it ends in the newest release that was tried, and not in one that fixes the bug. */
        public boolean isOpen() {
            return until.endsWith("+");
        }
    }

    boolean isIn(Map<String, String> versions) {
        return on.stream().allMatch(range -> range.holds(versions));
    }

    boolean lists(CaseResult result) {
        return cases.stream().anyMatch(glob -> glob.matches(result.id()));
    }

    /** The result, as a warning if it is this bug's failure, or its breach of a should. */
    CaseResult excuse(CaseResult result, Map<String, String> versions) {
        boolean own = (result.outcome() == Outcome.FAILED
                        || (result.outcome() == Outcome.WARNED
                                && result.reason().equals(Reason.NONE)))
                && (lists(result) || result.exchange().filter(this::isSetOffBy).isPresent())
                && result.mismatches().stream()
                        .limit(1)
                        .flatMap(first -> readings(first.aspects().get(0), result))
                        .anyMatch(aspect -> symptoms.stream().anyMatch(symptom -> symptom.test(aspect)));
        Range main = on.get(0);
        String component = main.component().equals("data-rest")
                ? "Spring Data REST"
                : Character.toUpperCase(main.component().charAt(0))
                        + main.component().substring(1);
        return own
                ? result.with(
                        Reason.Kind.KNOWN_BUG.with(component + " " + versions.get(main.component()) + ": " + description
                                + (main.isOpen()
                                        ? "; no release is known to fix it"
                                        : "; fixed in " + component + " " + main.until())))
                : result;
    }

    /**
     * A bug that gives 500 throws an exception, which an exception handler of the application may answer with another
     * error status. The fixture reports that, and the answer is then also read as the 500 that it would have been.
     */
    private static Stream<Aspect> readings(Aspect aspect, CaseResult result) {
        boolean handled = result.exchange()
                .map(Exchange::response)
                .flatMap(Resolution::of)
                .filter(resolution -> resolution.kind() == Resolution.Kind.UNEXPECTED)
                .isPresent();
        return handled && aspect instanceof Aspect.Status status && status.seen() >= 400
                ? Stream.of(aspect, new Aspect.Status(status.wanted(), 500))
                : Stream.of(aspect);
    }

    private boolean isSetOffBy(Exchange exchange) {
        return Stream.concat(
                        Stream.of(exchange.method() + " " + exchange.url().replaceFirst("^\\w+://[^/]*", "")),
                        exchange.headers().lines().stream().map(Headers.Line::toString))
                .anyMatch(line -> requests.stream()
                        .anyMatch(request -> request.matcher(line).lookingAt()));
    }

    /** Only as many numbers count as the bound has, so that 7.0 as the last of a range takes in every 7.0.x. */
    private static int compare(String version, String bound) {
        long[] limit = numbers(bound);
        return Arrays.compare(Arrays.copyOf(numbers(version), limit.length), limit);
    }

    private static long[] numbers(String version) {
        return Pattern.compile("\\d{1,9}")
                .matcher(version)
                .results()
                .limit(3)
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }
}
