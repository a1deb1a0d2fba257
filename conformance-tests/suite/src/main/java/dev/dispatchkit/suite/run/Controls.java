package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A case which expects that something does not happen passes only if its control has shown that it can. */
final class Controls {
    private final Applicability applicability;
    private final Runner runner;
    private final Map<String, CaseResult> results = new HashMap<>();
    private final Map<List<Object>, Boolean> shown = new HashMap<>();

    Controls(Applicability applicability, Runner runner, List<CaseResult> judged) {
        this.applicability = applicability;
        this.runner = runner;
        judged.forEach(result -> results.put(result.id(), result));
    }

    CaseResult check(Case one, CaseResult result) throws InterruptedException {
        if (result.outcome() != Outcome.PASSED || one.control().isEmpty()) {
            return result;
        }
        String control = one.control().get();
        boolean written = one.origin() == Case.Origin.WRITTEN;
        List<Object> key = List.of(control, one.needs(), written);
        Boolean holds = shown.get(key);
        if (holds == null) {
            holds = passes(control, one.needs(), written ? Catalog.written() : Catalog.cases());
            shown.put(key, holds);
        }
        return holds ? result : result.with(Reason.Kind.NO_CONTROL.with(control));
    }

    /** Where some of the control's cases need the very same features, only those count. One that the run left out is run now. */
    private boolean passes(String control, Set<Feature> needs, List<Case> among) throws InterruptedException {
        String below = control + "/";
        List<Case> all = among.stream()
                .filter(one -> one.id().equals(control) || one.id().startsWith(below))
                .toList();
        List<Case> alike = all.stream().filter(one -> one.needs().equals(needs)).toList();
        for (Case listed : alike.isEmpty() ? all : alike) {
            Applicability.Item item = applicability.of(listed);
            if (item.runs() && !results.containsKey(listed.id())) {
                results.put(listed.id(), runner.run(item.asked()));
            }
            CaseResult result = results.get(listed.id());
            if (result != null && result.outcome() == Outcome.PASSED) {
                return true;
            }
        }
        return false;
    }
}
