package dev.dispatchkit.suite.app.pattern;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlPatternTest {
    private static final List<String> ATOMS =
            List.of("a", "b", "\\d", "[ab]", "[^a]", "\\.", ".", "(?:a|1b)", "(b)", "\\w", "[a-c&&[^b]]");
    private static final List<String> QUANTIFIERS = List.of("", "", "+", "*", "?", "{2}", "{1,2}", "+?");
    private static final List<String> OPENINGS = List.of("", "", "", "^", "(?i)", "(?!ab)", "(?=a)", "(?!a$)");

    private static String regex(Random random) {
        return OPENINGS.get(random.nextInt(OPENINGS.size()))
                + Stream.generate(() -> ATOMS.get(random.nextInt(ATOMS.size()))
                                + QUANTIFIERS.get(random.nextInt(QUANTIFIERS.size())))
                        .limit(1 + random.nextInt(3))
                        .collect(joining());
    }

    private static List<String> words() {
        List<String> words = new ArrayList<>(List.of(""));
        for (int i = 0; words.get(i).length() < 3; i++) {
            for (char c : "abA1.".toCharArray()) {
                words.add(words.get(i) + c);
            }
        }
        return words.subList(1, words.size());
    }

    @Test
    void agreesWithJavaOnWhatAnExpressionMatchesAndWhereTwoOverlap() {
        Random random = new Random(9);
        for (int i = 0; i < 300; i++) {
            String one = regex(random);
            String other = regex(random);
            UrlPattern pattern = UrlPattern.parse("/x/{a:" + one + "}");
            assertThat(pattern.isExact()).as(one).isTrue();
            assertThat(words().stream().filter(word -> pattern.matches("/x/" + word) != word.matches(one)))
                    .as(one)
                    .isEmpty();
            Optional<String> shared = pattern.shared(UrlPattern.parse("/{any}/{b:" + other + "}"), List.of());
            shared.ifPresentOrElse(
                    path -> assertThat(path.substring(3)).matches(one).matches(other),
                    () -> assertThat(words())
                            .as(one + " " + other)
                            .noneMatch(word -> word.matches(one) && word.matches(other)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "/a/{id} /a/{other} true", "/a/{id} /a/* true", "/a/{id:.+} /a/{id} true", "/a/** /a/{*rest} true",
                        "/a/{n:\\d+} /a/{n:[0-9]{1,}} true",
                "/a/{x}.txt /a/{y:.+\\.txt} true", "/a/{n:\\d+} /a/{n:\\d{1,9}} false", "/a/{id} /a/{id}/ false",
                        "/a/* /a/** false", "/a /A false"
            })
    void hasOneKeyForEverySpelling(String one, String other, boolean same) {
        assertThat(UrlPattern.parse(one).key().equals(UrlPattern.parse(other).key()))
                .isEqualTo(same);
    }

    @Test
    void steersAnExampleClearOfOtherPatterns() {
        Function<String, List<UrlPattern>> all =
                text -> Stream.of(text.split(" ")).map(UrlPattern::parse).toList();
        assertThat(UrlPattern.parse("/a/{id}").example(all.apply("/a/1 /a/{n:\\d+}")))
                .contains("/a/a");
        assertThat(UrlPattern.parse("/a/{id:x|y}").example(all.apply("/a/x /a/y")))
                .isEmpty();
        assertThat(UrlPattern.parse("/**/*.do").shared(UrlPattern.parse("/shop/{page}"), List.of()))
                .contains("/shop/.do");
        assertThat(UrlPattern.parse("/a/{twice:(.)\\1}").example(List.of())).contains("/a/11");
    }

    @Test
    void theIndexMissesNoOverlap() {
        Random random = new Random(4);
        List<String> segments = List.of("a", "b", "{x}", "a*", "**");
        List<UrlPattern> patterns = Stream.generate(() -> random.ints(1 + random.nextInt(3), 0, segments.size())
                        .mapToObj(segments::get)
                        .collect(joining("/", "/", "")))
                .limit(40)
                .map(UrlPattern::parse)
                .toList();
        PatternIndex<UrlPattern> index = new PatternIndex<>();
        patterns.forEach(pattern -> index.add(pattern, pattern));
        for (UrlPattern one : patterns) {
            assertThat(index.near(one))
                    .containsAll(patterns.stream()
                            .filter(other -> one.shared(other, List.of()).isPresent())
                            .toList());
        }
    }

    @Test
    void patternsOverlapAlsoInCharactersThatNoSampleWouldChoose() {
        assertThat(UrlPattern.parse("/e/{x}/<i>").shared(UrlPattern.parse("/e/<i>/{y}"), List.of()))
                .contains("/e/<i>/<i>");
    }
}
