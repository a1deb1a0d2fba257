package dev.dispatchkit.suite.catalog;

import dev.dispatchkit.suite.rule.Case;
import java.util.List;
import java.util.stream.Stream;

/** Every rule that needs the fixture, topic by topic. A new class of rules is added here. */
public final class Catalog {
    private static final List<Case> CASES = Stream.of(
                    EntityTagRules.rules(),
                    DateRules.rules(),
                    PreconditionRules.rules(),
                    NotModifiedRules.rules(),
                    PreconditionTable.rules(),
                    InterceptorChainRules.rules(),
                    InterceptorScopeRules.rules(),
                    AsyncRules.rules(),
                    PatternRules.rules(),
                    SpecificityRules.rules(),
                    RankingRules.rules(),
                    ConditionRules.rules(),
                    MediaRules.rules(),
                    MethodRules.rules(),
                    MatchDetailRules.rules(),
                    RouteTable.rules(),
                    NotFoundRules.rules(),
                    ExceptionHandlerRules.rules(),
                    ExceptionChoiceRules.rules(),
                    ExceptionFallbackRules.rules(),
                    RegistrationRules.rules(),
                    BindingRules.rules(),
                    ViewRules.rules(),
                    ResourceRules.rules(),
                    CorsRules.rules(),
                    LifecycleRules.rules())
            .flatMap(List::stream)
            .flatMap(draft -> draft.cases().stream())
            .toList();

    private Catalog() {}

    public static List<Case> cases() {
        return CASES;
    }
}
