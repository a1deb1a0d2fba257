package dev.dispatchkit.inspector.core.binding;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.WireType;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class JsonInputsTest {
    private static final JsonMapping MAPPING = new JacksonMapping(
            new Reflected(JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build()),
            Optional.empty());

    enum Colour {
        @JsonProperty("dark-red")
        DARK_RED,
        BLUE
    }

    static class Address {
        public String zipCode;
    }

    static class Customer {
        @JsonAlias("mail")
        public String emailAddress;

        @JsonIgnore
        public String internal;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public long id;

        @JsonFormat(pattern = "dd/MM/yyyy")
        public LocalDate bornOn;

        @JsonUnwrapped(prefix = "home_")
        public Address home;

        public Colour colour;
        public Customer referrer;
        public Runnable unreadable;
    }

    private static Map<String, InputDescriptor> fieldsOf(Class<?> type) {
        return JsonInputs.describe(
                        "body", Declared.of(GenericType.of(type)), true, Optional.of(MAPPING), Constraints.NONE)
                .children()
                .stream()
                .collect(toMap(InputDescriptor::name, field -> field));
    }

    @Test
    void theMappersOwnDeserializerNamesTheFields() {
        Map<String, InputDescriptor> fields = fieldsOf(Customer.class);

        assertThat(fields)
                .containsOnlyKeys("email_address", "born_on", "home_zip_code", "colour", "referrer", "unreadable");
        assertThat(fields.get("email_address").aliases()).containsExactly("mail");
        assertThat(fields.get("born_on").examples()).containsExactly("23/02/2001");
        assertThat(fields.get("colour").constants()).containsExactly("dark-red", "BLUE");
        assertThat(fields.get("referrer").type()).isEqualTo(WireType.NOT_DECLARED);
        assertThat(fields.get("unreadable").examples()).isEmpty();
    }
}
