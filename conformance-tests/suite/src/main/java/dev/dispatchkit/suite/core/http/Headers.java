package dev.dispatchkit.suite.core.http;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Header lines in their order on the wire. Names are looked up in any case. */
public record Headers(List<Line> lines) {
    public static final Headers NONE = new Headers(List.of());

    public record Line(String name, String value) {
        private static final Pattern FORM = Pattern.compile("([!#$%&'*+.^_`|~0-9A-Za-z-]+):[ \\t]*([ -~\\t]*)");

        /** One that a user gives. The message names its source and never quotes the line, which may hold a credential. */
        public static Line parse(String text, String source) {
            Matcher parts = FORM.matcher(text.strip());
            if (!parts.matches()) {
                throw new NoVerdictException(source + " takes 'Name: value', on one line and in printable ASCII.");
            }
            if (parts.group(1).matches("(?i)content-length|transfer-encoding")) {
                throw new NoVerdictException(
                        source + " cannot set " + parts.group(1) + ": it depends on each request's body.");
            }
            return new Line(parts.group(1), parts.group(2));
        }

        /** Whether a header that is meant to carry a credential has none, as when a variable in it was not set. */
        public boolean lacksCredential() {
            return value.strip().matches("(?i)((bearer|basic|token)( +null)?|basic +Og==)?")
                    || (name.matches("(?i)(set-)?cookie") && value.matches("(?s)[\\w.-]+=(;.*)?"));
        }

        /** A Host header says where a request goes, and is no credential. */
        public boolean isHost() {
            return name.equalsIgnoreCase("Host");
        }

        @Override
        public String toString() {
            return name + ": " + value;
        }
    }

    public Headers {
        lines = List.copyOf(lines);
    }

    public Headers with(String name, String value) {
        return new Headers(
                Stream.concat(lines.stream(), Stream.of(new Line(name, value))).toList());
    }

    public List<String> all(String name) {
        return lines.stream()
                .filter(line -> line.name().equalsIgnoreCase(name))
                .map(Line::value)
                .toList();
    }

    /** The field's value: all its lines, joined as RFC 9110 joins them. */
    public Optional<String> value(String name) {
        List<String> values = all(name);
        return values.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", values));
    }

    public boolean has(String name) {
        return !all(name).isEmpty();
    }

    /** The members of a comma-separated field. */
    public List<String> members(String name) {
        return Stream.of(value(name).orElse("").split(","))
                .map(String::strip)
                .filter(member -> !member.isEmpty())
                .toList();
    }

    public Headers mapValues(Function<Line, String> value) {
        List<Line> mapped = lines.stream()
                .map(line -> {
                    String other = value.apply(line);
                    return other.equals(line.value()) ? line : new Line(line.name(), other);
                })
                .toList();
        // A run keeps thousands of these, and most are left as they are.
        return mapped.equals(lines) ? this : new Headers(mapped);
    }
}
