package dev.dispatchkit.suite.app.shape;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.ShapePhrases;
import dev.dispatchkit.suite.core.io.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFieldsTest {
    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'sample'                               | a string
            '23/02/2001'                           | a date like 23/02/2001
            '2031-12-01T08:09:10.123456Z'          | a date like 2001-02-23T16:05:06Z
            '2031-02-23T08:05:10Z'                 | a date like 2001-02-23T16:05:06Z
            '01.12.2031 08:05:10'                  | a string
            '23.02.2031'                           | a string
            '7c2001ab-0223-4000-8000-000000000001' | a string
            'req-20017'                            | a string
            982944306789                           | an integer like 982944306789
            1951234567890                          | an integer
            [2001,2,23]                            | a date like [2001,2,23]
            null                                   | any value
            """)
    void onlyTheFixedTimeOfASampleIsKeptAsItIsWritten(String value, String expected) {
        Map<String, Field> fields = SampleFields.of(List.of(json("{'a': " + value + "}")), Optional.empty());

        assertThat(ShapePhrases.of(fields.get("a"))).isEqualTo(expected);
    }

    @Test
    void aValueThatChangesByItselfIsNoEnum() {
        Map<String, Field> fields = SampleFields.of(
                List.of(
                        json("{'state': 'NEW', 'trace': 'a'}"),
                        json("{'state': 'NEW', 'trace': 'b'}"),
                        json("{'state': 'PAID', 'trace': 'c'}")),
                Optional.of(json("{'state': 'NEW', 'trace': 'b'}")));

        assertThat(fields)
                .isEqualTo(Map.of(
                        "state",
                        new Field(WireType.STRING, "", List.of("NEW", "PAID")),
                        "trace",
                        Field.of(WireType.STRING)));
    }
}
