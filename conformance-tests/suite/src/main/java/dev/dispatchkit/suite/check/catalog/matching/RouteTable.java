package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.request;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.matching.RouteModel.Ask;
import dev.dispatchkit.suite.check.catalog.matching.RouteModel.Route;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A dense table of routes, asked with every combination of the things that they depend on. */
public final class RouteTable {
    private static final String ROOT = "/conformance/matching/dense";
    private static final String JSON = "application/json";
    private static final String TEXT = "text/plain";

    private static final List<Route> ROUTES = List.of(
            new Route("d1", "/a/b", List.of("GET"), "p=1", "", "", ""),
            new Route("d2", "/a/b", List.of("POST"), "", "", JSON, ""),
            new Route("d3", "/a/b", List.of(), "", "X-A", "", JSON),
            new Route("d4", "/a/{x}", List.of("GET"), "", "", "", ""),
            new Route("d5", "/a/{x}", List.of("GET"), "p", "", "", ""),
            new Route("d6", "/a/{x}", List.of("GET"), "", "", "", TEXT),
            new Route("d7", "/a/{x}", List.of("POST"), "", "", "text/*", ""),
            new Route("d8", "/a/{x}", List.of("POST"), "!p", "", TEXT, ""),
            new Route("d9", "/a/{x}", List.of("POST", "PUT"), "", "X-A", JSON, ""),
            new Route("d10", "/a/*", List.of("HEAD"), "p", "X-A", "", ""),
            new Route("d11", "/a/*", List.of("PUT"), "p!=1", "", "", JSON),
            new Route("d12", "/a/**", List.of(), "p", "!X-A", "", ""),
            new Route("d13", "/{x}/c", List.of("GET"), "p", "", "", JSON),
            new Route("d14", "/z/{x}", List.of("POST"), "p=1", "", TEXT, TEXT),
            new Route("d15", "/z/{x}", List.of("GET"), "", "X-A", "", JSON),
            new Route("d16", "/z/{x}", List.of("GET"), "p!=1", "", "", JSON));

    private static final List<List<String>> ACCEPTED =
            List.of(List.of(), List.of(JSON), List.of(TEXT), List.of(JSON, TEXT));

    private RouteTable() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                table(
                        "matching/table-read",
                        "Among many overlapping mappings, a read gets the best match or the right error status",
                        List.of("GET", "HEAD"),
                        List.of("")),
                table(
                        "matching/table-write",
                        "Among many overlapping mappings, a write gets the best match or the right error status",
                        List.of("POST", "PUT"),
                        List.of(JSON, TEXT, "text/csv")));
    }

    private static RuleBuilder table(String id, String statement, List<String> methods, List<String> contentTypes) {
        RuleBuilder rule =
                must(id, statement).tabled().source(observed("servlet.mvc.method.RequestMappingInfoHandlerMapping"));
        methods.stream()
                .flatMap(method -> Stream.of("/a/b", "/a/c", "/a/c/d", "/z/b", "/z/c")
                        .flatMap(path -> contentTypes.stream().flatMap(type -> variations(method, path, type))))
                .forEach(ask -> rule.send(name(ask), asRequest(ask)).expect(RouteModel.answer(ROUTES, ask)));
        return rule;
    }

    private static Stream<Ask> variations(String method, String path, String type) {
        return Stream.of("", "1", "2")
                .flatMap(p -> Stream.of(false, true)
                        .flatMap(header ->
                                ACCEPTED.stream().map(accepted -> new Ask(method, path, p, header, type, accepted))));
    }

    private static Request asRequest(Ask ask) {
        Request request = request(ask.method(), ROOT + ask.path() + (ask.p().isEmpty() ? "" : "?p=" + ask.p()));
        request = ask.hasHeader() ? request.header("X-A", "1") : request;
        request = ask.contentType().isEmpty() ? request : request.body(ask.contentType(), "1");
        return switch (ask.accepted().size()) {
            case 0 -> request;
            case 1 -> request.accept(ask.accepted().get(0));
            default ->
                request.accept(
                        ask.accepted().get(1) + ";q=0.5, " + ask.accepted().get(0));
        };
    }

    private static String name(Ask ask) {
        return ask.method().toLowerCase(Locale.ROOT) + "-" + ask.path().replace("/", "")
                + (ask.p().isEmpty() ? "" : "-p" + ask.p())
                + (ask.hasHeader() ? "-header" : "")
                + (ask.contentType().isEmpty() ? "" : "-sends" + subtype(ask.contentType()))
                + (ask.accepted().isEmpty()
                        ? ""
                        : "-wants"
                                + ask.accepted().stream()
                                        .map(RouteTable::subtype)
                                        .collect(joining()));
    }

    private static String subtype(String type) {
        return "-" + type.substring(type.indexOf('/') + 1);
    }
}
