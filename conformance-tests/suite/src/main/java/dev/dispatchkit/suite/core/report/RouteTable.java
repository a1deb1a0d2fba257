package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.core.result.RouteMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes as a table for the terminal: one line for each, under a heading. */
final class RouteTable {
    private static final int WIDEST_COLUMN = 56;
    private static final List<Part> OPTIONAL_COLUMNS =
            List.of(Part.ACCESS, Part.INTERCEPTORS, Part.ANNOTATIONS, Part.TAKEN_BY, Part.UNKNOWN);

    private RouteTable() {}

    /** A column that is empty throughout is left out. */
    static List<String> lines(RouteMap routes) {
        List<Block> blocks =
                routes.blocks().stream().filter(block -> block.key().isRoute()).toList();
        List<BlockText> texts = blocks.stream().map(BlockText::of).toList();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        columns.put("route", texts.stream().map(BlockText::title).toList());
        columns.put("handler", texts.stream().map(BlockText::handler).toList());
        Map<String, List<String>> optional = new LinkedHashMap<>();
        optional.put(
                "who gets through",
                blocks.stream().map(block -> admitted(block.route().callers())).toList());
        OPTIONAL_COLUMNS.forEach(part -> optional.put(
                part.label(),
                texts.stream().map(text -> text.line(part.label())).toList()));
        optional.values().removeIf(cells -> cells.stream().allMatch(String::isEmpty));
        columns.putAll(optional);

        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(blocks.size() + 1L).toList();
        columns.forEach((heading, values) -> {
            List<String> cells =
                    Stream.concat(Stream.of(heading), values.stream()).toList();
            int width = cells.stream()
                    .mapToInt(String::length)
                    .filter(length -> length <= WIDEST_COLUMN)
                    .max()
                    .orElse(0);
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i)
                        .append(cells.get(i))
                        .append(" ".repeat(Math.max(0, width - cells.get(i).length()) + 2));
            }
        });
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    private static String admitted(CallerTable callers) {
        Optional<Observation> anonymous = callers.answerFor(Caller.ANONYMOUS);
        if (anonymous.isEmpty()) {
            return "";
        }
        if (getsThrough(anonymous.get())) {
            return "anyone";
        }
        String others = callers.answers().entrySet().stream()
                .filter(entry -> getsThrough(entry.getValue()))
                .map(entry -> entry.getKey().label())
                .collect(joining(", "));
        return others.isEmpty() ? "not anonymous: " + Phrases.outcome(anonymous.get()) : others;
    }

    /** A route for static files is asked for a file that does not exist, so a plain 404 shows that it was reached. */
    private static boolean getsThrough(Observation answer) {
        return answer.reachesHandler()
                || (answer instanceof Observation.Answer sent && sent.by().isEmpty() && sent.status() == 404);
    }
}
