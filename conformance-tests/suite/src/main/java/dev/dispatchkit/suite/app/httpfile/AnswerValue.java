package dev.dispatchkit.suite.app.httpfile;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.JsonPathException;
import com.jayway.jsonpath.Option;
import com.jayway.jsonpath.spi.json.JacksonJsonProvider;
import com.jayway.jsonpath.spi.mapper.JacksonMappingProvider;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Optional;

/** A part of an earlier answer that a later request uses. */
sealed interface AnswerValue {
    /** The value, unless it is missing, null or empty. None of those may stand in a request for an id. */
    Optional<String> in(Response answer);

    /** The first header of this name. */
    record Header(String name) implements AnswerValue {
        @Override
        public Optional<String> in(Response answer) {
            return answer.headers().all(name).stream().findFirst().filter(value -> !value.isEmpty());
        }
    }

    /** The body as text. */
    record WholeBody() implements AnswerValue {
        @Override
        public Optional<String> in(Response answer) {
            return answer.isCut() || answer.text().isEmpty() ? Optional.empty() : Optional.of(answer.text());
        }
    }

    /** The first match of a JSONPath in the body. */
    record InJson(JsonPath path) implements AnswerValue {
        private static final ObjectMapper MAPPER =
                new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
        private static final Configuration AS_LIST = Configuration.builder()
                .jsonProvider(new JacksonJsonProvider(MAPPER))
                .mappingProvider(new JacksonMappingProvider(MAPPER))
                .options(Option.ALWAYS_RETURN_LIST)
                .build();

        static InJson of(String expression, String place) {
            if (expression.matches("(?s)(/|asXml\\.).*")) {
                throw new NoVerdictException(place + ": dispatchkit reads values by JSONPath, and has no XPath.");
            }
            try {
                return new InJson(JsonPath.compile(expression.replaceFirst("^asJson\\.", "")));
            } catch (RuntimeException e) {
                // The library's parser also throws the JDK's own exceptions for a text that it does not expect.
                throw new NoVerdictException(
                        place + ": '" + Text.clip(expression, 80) + "' is not a JSONPath such as $.items[0].id.");
            }
        }

        @Override
        public Optional<String> in(Response answer) {
            try {
                List<?> found = path.read(answer.text(), AS_LIST);
                Object first = found.isEmpty() ? null : found.get(0);
                return Optional.ofNullable(first)
                        .map(value -> value instanceof String text
                                ? text
                                : MAPPER.valueToTree(value).toString())
                        .filter(text -> !text.isEmpty());
            } catch (JsonPathException | IllegalArgumentException e) {
                return Optional.empty();
            }
        }
    }
}
