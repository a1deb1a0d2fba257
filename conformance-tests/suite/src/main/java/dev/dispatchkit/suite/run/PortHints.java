package dev.dispatchkit.suite.run;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.contract.Core;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells someone who ports the fixture that many failures may come from the options of the run, and not from the port. */
final class PortHints {
    private static final String REST = "jakarta-rest";
    private static final String HTTP = "http";

    private PortHints() {}

    /**
     * The hint for a run that did not ask for the core alone, if it has failures outside the core.
     *
     * @param lacksRoutes whether the fixture lacks some routes of the features that it claims
     */
    static Optional<String> ofCore(List<Case> cases, List<CaseResult> results, boolean lacksRoutes) {
        Set<String> core = Core.of(cases).stream().map(Case::id).collect(toSet());
        List<String> failed = failed(results);
        long beyond = failed.stream().filter(id -> !core.contains(id)).count();
        if (!lacksRoutes || beyond == 0) {
            return Optional.empty();
        }
        return Optional.of(
                (beyond == failed.size() ? "Every failure is" : beyond + " of the " + failed.size() + " failures are")
                        + " outside the one-page core of the contract. If you have ported only the core, run the check with --core.");
    }

    /** The hint for a server that is not Spring, if another profile would not ask for what it has failed. */
    static Optional<String> ofProfile(List<CaseResult> results, Profile profile) {
        if (profile.name().equals(REST)) {
            return Optional.empty();
        }
        List<String> failed = failed(results);
        long otherInRest = failed.stream()
                .filter(id -> Catalog.asksOtherThanSpring(id, REST))
                .count();
        long unbound = failed.stream()
                .filter(id -> Catalog.readings(id)
                        .filter(all ->
                                all.under(Profile.named(HTTP).orElseThrow()).isEmpty())
                        .isPresent())
                .count();
        List<String> sentences = new ArrayList<>();
        if (otherInRest > 0) {
            sentences.add("Jakarta REST asks for another response in " + Text.count(otherInRest, "failed case")
                    + ". If a Jakarta REST engine matches your routes, even behind Spring's annotations, give --profile "
                    + REST + ".");
        }
        if (unbound > 0) {
            sentences.add("The profile " + HTTP + " does not ask " + Text.count(unbound, "failed case")
                    + ". If your framework does not set out to behave like Spring MVC, give --profile " + HTTP + ".");
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
    }

    private static List<String> failed(List<CaseResult> results) {
        return results.stream()
                .filter(result -> result.outcome() == Outcome.FAILED)
                .map(CaseResult::id)
                .toList();
    }
}
