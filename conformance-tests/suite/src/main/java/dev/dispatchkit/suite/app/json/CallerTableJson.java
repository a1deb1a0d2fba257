package dev.dispatchkit.suite.app.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Obstacle;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads and writes a table of callers as a mapping from each caller's label to its answer. The table behind an obstacle is
 * nested under the obstacle's label.
 */
final class CallerTableJson {
    private CallerTableJson() {}

    static void addTo(SimpleModule module) {
        module.addSerializer(CallerTable.class, new JsonSerializer<>() {
            @Override
            public void serialize(CallerTable table, JsonGenerator out, SerializerProvider provider)
                    throws IOException {
                out.writeStartObject(table);
                for (Map.Entry<Caller, Observation> entry : table.answers().entrySet()) {
                    provider.defaultSerializeField(entry.getKey().label(), entry.getValue(), out);
                }
                if (table.behind().isPresent()) {
                    CallerTable.Behind behind = table.behind().get();
                    provider.defaultSerializeField(behind.obstacle().label(), behind.callers(), out);
                }
                out.writeEndObject();
            }
        });
        module.addDeserializer(CallerTable.class, new JsonDeserializer<>() {
            @Override
            public CallerTable deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return read(parser, context);
            }
        });
    }

    private static CallerTable read(JsonParser parser, DeserializationContext context) throws IOException {
        SortedMap<Caller, Observation> answers = new TreeMap<>();
        List<CallerTable.Behind> behind = new ArrayList<>();
        Mappings.forEachField(parser, context, label -> {
            Optional<Obstacle> obstacle = Obstacle.parse(label);
            if (obstacle.isPresent()) {
                behind.add(new CallerTable.Behind(obstacle.get(), read(parser, context)));
            } else if (answers.put(Caller.parse(label), context.readValue(parser, Observation.class)) != null) {
                context.reportInputMismatch(CallerTable.class, "the caller '%s' appears twice", Text.clip(label, 80));
            }
        });
        if (!answers.containsKey(Caller.ANONYMOUS)) {
            context.reportInputMismatch(CallerTable.class, "these callers lack 'anonymous'");
        }
        if (behind.size() > 1) {
            context.reportInputMismatch(CallerTable.class, "these callers have more than one 'past'");
        }
        return new CallerTable(answers, behind.stream().findFirst());
    }
}
