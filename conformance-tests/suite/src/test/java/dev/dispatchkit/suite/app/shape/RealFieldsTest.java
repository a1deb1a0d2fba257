package dev.dispatchkit.suite.app.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.RealBody;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.compare.Change;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two real answers of one route are compared, as the gate compares them. */
class RealFieldsTest {
    private static Map<String, Field> fields(String json, Optional<RealBody> inspected, Map<String, Field> locked) {
        Response response = new Response(
                200,
                Headers.NONE.with("Content-Type", "application/json"),
                json.replace('\'', '"').getBytes(UTF_8),
                false);
        return RealFields.of(response, inspected).beyond(Map.of(), locked);
    }

    private static List<String> changes(String before, String after, Optional<RealBody> inspected) {
        Map<String, Field> locked = fields(before, inspected, Map.of());
        Function<Map<String, Field>, Snapshot> snapshot = fields -> Snapshots.of()
                .withRoutes(Map.of(
                        RouteKey.request("GET /a"), Route.EMPTY.withShape(Shape.EMPTY.withFetched(fields, List.of()))));
        return Comparison.of(snapshot.apply(locked), snapshot.apply(fields(after, inspected, locked)))
                .changes()
                .stream()
                .map(change -> change.kind().id() + " " + ((Change.OfField) change.arguments()).name())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'a': 1}                                | {'a': 1.5}
            {'a': 'x'}                              | {'a': null}
            {'a': null}                             | {'a': {'b': 1}}
            {'a': {'b': 1}}                         | {'a': null}
            [{'a': 1}]                              | []
            [{'a': 1, 'b': 'x'}, {'a': 2}]          | [{'a': 1, 'c': null}]
            {'2020-01-01': 3}                       | {'2020-01-02': 4}
            {'a': {'tea': 1, 'milk': 2}, 'b': null} | {'a': {'rice': 1}, 'b': null}
            {'a': {'tea': 1}, 'b': null}            | {'a': {}, 'b': null}
            {'a': '2020-01-01T10:00:00Z'}           | {'a': '2021-05-05T11:00:00.123+02:00'}
            {'a': 'x', 'b': 'y'}                    | {'a': 'x'}
            """)
    void otherDataIsNoChange(String before, String after) {
        assertThat(changes(before, after, Optional.empty())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'a': 'x'}                        | {'b': 'x'}                    | response-field-removed a
            {'a': 'x', 'b': null}             | {'b': null}                   | response-field-removed a
            [{'a': 1}]                        | [{'a': '1'}]                  | response-field-changed [].a
            [{'a': 1}]                        | {'items': [{'a': 1}]}         | response-field-changed (body)
            {'a': '2020-01-01T10:00:00+0000'} | {'a': '2020-01-01T10:00:00Z'} | response-field-changed a
            """)
    void anotherStructureIsAChange(String before, String after, String change) {
        assertThat(changes(before, after, Optional.empty())).containsExactly(change);
    }

    @Test
    void theInspectorTellsAFieldThatIsGoneFromOneThatIsNull() {
        String before = "{'id': 1, 'last_name': 'x', 'counts': {'tea': 1}}";
        String after = "{'id': 1, 'counts': {'milk': 1}}";
        List<String> keys = List.of("tea", "milk");

        assertThat(changes(before, after, Optional.of(new RealBody(List.of("lastName"), keys))))
                .isEmpty();
        assertThat(changes(before, after, Optional.of(new RealBody(List.of(), keys))))
                .containsExactly("response-field-removed last_name");
    }
}
