package dev.dispatchkit.suite.app.rules;

import java.util.List;

/** What a rule asks of each route that it covers. */
public sealed interface Demand {
    record Refuses(String caller) implements Demand {}

    record Admits(String caller) implements Demand {}

    /** These filters and interceptors, in this order. */
    record Passes(List<String> names) implements Demand {}

    record ErrorsAre(String type) implements Demand {}

    record Revalidates() implements Demand {}
}
