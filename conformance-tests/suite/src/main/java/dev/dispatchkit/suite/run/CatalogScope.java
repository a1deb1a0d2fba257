package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.launch.Extent;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.Pairs;
import dev.dispatchkit.suite.check.catalog.WithinReach;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.contract.Core;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.options.Option;
import java.util.List;

/** How much of the catalog a run asks. */
enum CatalogScope {
    /** None: the run is about the routes alone. */
    NONE,
    /** What an application's filters, interceptors, advice, error page or proxy can change. */
    APPLICATION,
    /** Every rule, with the generated tables pair by pair. */
    RULES,
    /** Those of the contract's core. */
    CORE,
    /** Every case. */
    CASES;

    static CatalogScope of(Plan plan, Settings settings) {
        boolean routesOnly = !settings.only.isEmpty()
                && settings.only.stream().allMatch(glob -> glob.toString().matches(OwnRoutes.TOPIC + "(/.*)?"));
        if (!plan.checks() || plan.fromOutside() || (plan.judgesRoutes() && routesOnly)) {
            return NONE;
        }
        if (!plan.judgesRoutes()) {
            return ofCheck(settings);
        }
        if (settings.has(Option.ALL_COMBINATIONS) || !settings.only.isEmpty()) {
            return CASES;
        }
        return settings.has(Option.FULL) ? RULES : APPLICATION;
    }

    static CatalogScope ofCheck(Settings settings) {
        return settings.has(Option.CORE) ? CORE : CASES;
    }

    List<Case> cases() {
        return switch (this) {
            case NONE -> List.of();
            case APPLICATION -> WithinReach.of(Catalog.written());
            case RULES -> Pairs.covering(Catalog.cases());
            case CORE -> Core.of(Catalog.written());
            case CASES -> Catalog.cases();
        };
    }

    /** The part of the fixture that answers them. */
    Extent extent() {
        return this == NONE ? Extent.ROUTES : this == APPLICATION ? Extent.HANDLERS : Extent.WHOLE;
    }
}
