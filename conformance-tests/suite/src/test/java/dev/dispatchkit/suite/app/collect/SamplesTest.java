package dev.dispatchkit.suite.app.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.suite.app.Snapshots;
import java.util.List;
import org.junit.jupiter.api.Test;

class SamplesTest {
    private static Mapping route(String fields) {
        String listed = "kind: annotated, pattern: /a, " + fields;
        return Mapping.allOf(List.of(Snapshots.read(listed, MappingDescriptor.class)))
                .get(0);
    }

    @Test
    void thePlainestRequestMeetsEveryCondition() {
        Mapping route = route(
                "'methods': ['POST'],'params': ['mode=fast','!dry'],'headers': ['X-Shop'],'consumes': ['text/*'],'produces': ['text/csv']");

        assertThat(Samples.of(route, "/a", List.of()).findFirst().orElseThrow())
                .hasToString(
                        "POST /a?mode=fast with Accept: text/csv and Content-Type: text/x-dispatchkit and X-Shop: any");
    }

    @Test
    void aLaterRequestSteersClearOfARival() {
        assertThat(Samples.of(route("'methods': ['GET']"), "/a", List.of(route("'params': ['!full']")))
                        .map(Sample::toString))
                .startsWith("GET /a")
                .contains("GET /a?full=any");
    }

    @Test
    void twoRoutesShareARequestUnlessTheirConditionsExcludeEachOther() {
        Mapping one = route("'params': ['a']");

        assertThat(Samples.shared(one, route("'methods': ['PUT'],'params': ['b']"), "/a"))
                .extracting(Sample::toString)
                .containsExactly("PUT /a?a=any&b=any");
        assertThat(Samples.shared(one, route("'params': ['!a']"), "/a")).isEmpty();
        assertThat(Samples.shared(route("'consumes': ['text/csv']"), route("'consumes': ['image/*']"), "/a"))
                .isEmpty();
    }

    @Test
    void aSampleIsReadAsItIsWritten() {
        String text = "PUT /caf%C3%A9?a=1 with Accept: text/csv and X-Shop: north and south";

        assertThat(Sample.parse(text)).hasToString(text);
    }

    @Test
    void aMappingIsNarrowerOnlyIfTheOtherTakesAllOfItsRequests() {
        assertThat(route("params: [a]").isNarrowerThan(route(""))).isTrue();
        assertThat(route("methods: [GET], produces: [text/csv]").isNarrowerThan(route("methods: [GET]")))
                .isTrue();
        assertThat(route("").isNarrowerThan(route(""))).isFalse();
        assertThat(route("params: [a]").isNarrowerThan(route("methods: [GET]"))).isFalse();
    }
}
