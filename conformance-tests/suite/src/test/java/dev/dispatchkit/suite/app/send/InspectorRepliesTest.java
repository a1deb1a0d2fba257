package dev.dispatchkit.suite.app.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InspectorRepliesTest {
    private static final String LISTING = """
            {"protocol": 2, "implementation": "Acme", "contextPath": "", "ownsContextPath": true, "addedPath": null,
             "fixture": true, "door": true, "choices": [], "versions": {}, "scopes": [], "unknown": [],
             "declarations": [{"kind": "security_chain", "name": "any request", "settings": {}}],
             "mappings": [{"kind": "annotated", "id": 0, "handler": "A.a(int)", "shortHandler": "A.a", "own": true,
               "pattern": "/a", "methods": [], "params": [], "headers": [], "consumes": [], "produces": [],
               "version": "", "custom": "", "errorPage": false}]}""";

    private static RouteListing read(JsonNode listing) {
        return InspectorReplies.forVersionOf(listing).listing(listing);
    }

    @Test
    void inVersion2EveryMissingFieldIsAnErrorThatNamesIt() {
        assertThat(read(Json.parse(LISTING)).mappings().get(0).shortHandler()).isEqualTo("A.a");
        for (String place : List.of("", "/mappings/0")) {
            Json.parse(LISTING).at(place).fieldNames().forEachRemaining(field -> {
                JsonNode listing = Json.parse(LISTING);
                ((ObjectNode) listing.at(place)).remove(field);
                assertThatThrownBy(() -> new Version2Replies().listing(listing))
                        .isInstanceOf(NoVerdictException.class)
                        .hasMessageContaining(field + "' is missing");
            });
        }
    }

    @Test
    void aNullIsAnErrorAndAFieldOfALaterReleaseIsNot() {
        assertThatThrownBy(() -> read(Json.parse(LISTING.replace("\"scopes\": []", "\"scopes\": null"))))
                .hasMessageContaining("'scopes' is missing");
        assertThat(read(Json.parse(LISTING.replace("\"door\"", "\"later\": 1, \"door\"")))
                        .door())
                .isTrue();
    }

    @Test
    void aNewerVersionIsRefused() {
        assertThatThrownBy(() -> read(Json.parse("{\"protocol\": 3}")))
                .hasMessageContaining("version 3", "newer dispatchkit");
    }

    @Test
    void version1MayLeaveEmptyFieldsOut() {
        RouteListing listing =
                read(Json.parse("{\"mappings\": [{\"id\": 0, \"handler\": \"A.a\", \"pattern\": \"/a\"}]}"));
        assertThat(listing.fixture()).isTrue();
        assertThat(listing.door()).isFalse();
        assertThat(listing.mappings().get(0).shortHandler()).isEqualTo("A.a");

        Map<String, DispatchDescriptor> dispatches = new Version1Replies()
                .dispatches(
                        Json.parse("[{\"status\": 404}, {\"id\": 0, \"access\": \"needs ROLE_A or ROLE_B\"}]"),
                        List.of("x", "y"));
        assertThat(dispatches.get("x").id()).isEqualTo(-1);
        assertThat(dispatches.get("x").access()).isEmpty();
        assertThat(dispatches.get("y").access()).contains(AccessRule.needsAnyOf(List.of("ROLE_A", "ROLE_B")));
        assertThat(new Version1Replies()
                        .traces(Json.parse("[{}, {\"trail\": [], \"erred\": true}]"), List.of("1", "2")))
                .containsOnlyKeys("2");
    }

    @Test
    void version1MustAnswerEveryQuestion() {
        assertThatThrownBy(() -> new Version1Replies().traces(Json.parse("[{}]"), List.of("1", "2")))
                .hasMessageContaining("one item for each of 2 requests");
    }
}
