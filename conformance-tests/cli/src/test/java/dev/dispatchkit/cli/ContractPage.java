package dev.dispatchkit.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.HandlerVariant;
import dev.dispatchkit.suite.check.contract.Contract;
import dev.dispatchkit.suite.check.contract.FixtureRoute;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.io.Json;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the tables of docs/contract.md from docs/contract.json. Each stands between {@code <!-- table NAME -->} and {@code <!-- end -->}. */
final class ContractPage {
    private static final Pattern TABLE = Pattern.compile("(?s)(<!-- table (\\S+) -->\n).*?(<!-- end -->)");

    private final JsonNode contract;
    private final Map<String, List<String>> askedPaths = new LinkedHashMap<>();

    ContractPage(JsonNode contract) {
        this.contract = contract;
        for (String profile : List.of("http", "jakarta-rest")) {
            askedPaths.put(
                    profile,
                    Catalog.under(Profile.named(profile).orElseThrow()).stream()
                            .map(Catalog::stated)
                            .map(Contract::pathOf)
                            .distinct()
                            .toList());
        }
    }

    String filled(String page) {
        return TABLE.matcher(page)
                .replaceAll(place -> Matcher.quoteReplacement(place.group(1) + table(place.group(2)) + place.group(3)));
    }

    private String table(String name) {
        return switch (name) {
            case "profiles" -> named(name, "| profile | binds a server to |", "binds");
            case "features" -> named(name, "| feature | the framework has |", "has");
            case "traits" -> named(name, "| trait | meaning |", "meaning");
            case "core" -> core();
            case "spellings" ->
                "| name | needs | way | routes |\n|---|---|---|---|\n"
                        + Stream.of(HandlerVariant.values())
                                .map(one -> "| `" + one + "` | `" + one.feature() + "` | " + one.description() + " | "
                                        + code(one.paths().stream()) + " |\n")
                                .collect(joining());
            default -> routes(name);
        };
    }

    private String named(String list, String heading, String field) {
        return heading + "\n|---|---|\n"
                + Json.elements(contract.path(list))
                        .map(row -> "| `" + row.path("name").asText() + "` | "
                                + row.path(field).asText() + " |\n")
                        .collect(joining());
    }

    private String routes(String table) {
        List<Integer> rows = IntStream.range(0, Contract.routes().size())
                .filter(i -> entry(i).path("table").asText().equals(table))
                .boxed()
                .toList();
        Set<Feature> shared = EnumSet.allOf(Feature.class);
        rows.forEach(i -> shared.retainAll(Contract.routes().get(i).needs()));
        StringBuilder out = new StringBuilder(shared.isEmpty() ? "" : "All need " + code(shared.stream()) + ".\n\n");
        out.append("| handler | mapping | needs | for | does |\n|---|---|---|---|---|\n");
        for (int i : rows) {
            FixtureRoute route = Contract.routes().get(i);
            out.append(String.join(
                            " | ",
                            "| "
                                    + code(Stream.of(entry(i).path("handler").asText())
                                            .filter(name -> !name.isEmpty())),
                            mapping(entry(i)),
                            code(route.needs().stream().filter(need -> !shared.contains(need))),
                            audience(route),
                            entry(i).path("does").asText() + " |\n")
                    .replace("|  ", "| "));
        }
        return out.toString();
    }

    /** Neighbours that share a path, and do nothing of their own, share a row. */
    private String core() {
        Map<String, List<JsonNode>> byPath = Json.elements(contract.path("routes"))
                .filter(route -> route.has("core"))
                .collect(groupingBy(route -> route.path("path").asText(), LinkedHashMap::new, Collectors.toList()));
        return "| path | method: handler | needs | does |\n|---|---|---|---|\n"
                + byPath.entrySet().stream()
                        .map(row -> ("| `" + row.getKey() + "` | "
                                        + row.getValue().stream()
                                                .map(route -> mapping(route).replace(" `" + row.getKey() + "`", "")
                                                        + (route.has("handler")
                                                                ? ": `"
                                                                        + route.path("handler")
                                                                                .asText() + "`"
                                                                : ""))
                                                .collect(joining("; "))
                                        + " | "
                                        + code(texts(row.getValue().get(0), "needs")
                                                .filter(need -> !need.equals("path-routes")
                                                        || row.getValue()
                                                                        .get(0)
                                                                        .path("needs")
                                                                        .size()
                                                                == 1))
                                        + " | "
                                        + row.getValue().stream()
                                                .map(route -> route.path("does").asText())
                                                .distinct()
                                                .collect(joining(". "))
                                        + " |\n")
                                .replace("|  |", "| |"))
                        .collect(joining());
    }

    /** The file, with each route's audience as the suite has it. */
    String withAudiences(String json) {
        Iterator<FixtureRoute> routes = Contract.routes().iterator();
        return Pattern.compile("\"for\": \"[^\"]*\"")
                .matcher(json)
                .replaceAll(any -> "\"for\": \"" + audience(routes.next()) + "\"");
    }

    private String audience(FixtureRoute route) {
        return askedPaths.entrySet().stream()
                .filter(paths -> paths.getValue().stream().anyMatch(route::covers))
                .map(paths -> paths.getKey().equals("http") ? "all" : "REST")
                .findFirst()
                .orElse("Spring");
    }

    private static String mapping(JsonNode route) {
        String methods = route.has("methods") ? texts(route, "methods").collect(joining(", ")) : "ANY";
        return methods + " `" + route.path("path").asText() + "`"
                + Stream.of("params", "headers", "consumes", "produces")
                        .filter(route::has)
                        .map(field -> ", " + field + " " + code(texts(route, field)))
                        .collect(joining());
    }

    private JsonNode entry(int index) {
        return contract.path("routes").path(index);
    }

    private static Stream<String> texts(JsonNode route, String field) {
        return Json.elements(route.path(field)).map(JsonNode::asText);
    }

    private static String code(Stream<?> names) {
        return names.map(name -> "`" + name + "`").collect(joining(" "));
    }
}
