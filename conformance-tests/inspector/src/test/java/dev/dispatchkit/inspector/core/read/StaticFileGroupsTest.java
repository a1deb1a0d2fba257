package dev.dispatchkit.inspector.core.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StaticFileGroupsTest {
    private static final String PACKED = "classpath:/static/";

    @Test
    void oneFileStandsForItsFolderAndExtension() {
        List<String> files = List.of("css/b.css", "css/a.css", "css/a.map", "LICENSE", "a/b/c/d/e.js", "a/b/c/f/g.js");

        assertThat(StaticFileGroups.of(Map.of(PACKED, files), List.of()))
                .isEqualTo(Map.of(
                        "*", "LICENSE",
                        "css/*.css", "css/a.css",
                        "css/*.map", "css/a.map",
                        "a/b/c/**/*.js", "a/b/c/d/e.js"));
    }

    @Test
    void aFileThatARuleNamesStandsOnlyForItself() {
        ScopeDescriptor exclusion = new ScopeDescriptor(ScopeDescriptor.Kind.EDGE, "Login", "/admin/a.html", true);

        assertThat(StaticFileGroups.of(Map.of(PACKED, List.of("admin/a.html", "admin/b.html")), List.of(exclusion)))
                .isEqualTo(Map.of("admin/a.html", "admin/a.html", "admin/*.html", "admin/b.html"));
    }

    @Test
    void noNameOfAnUploadIsReported() {
        assertThat(StaticFileGroups.of(Map.of(StaticFileFinder.ON_DISK, List.of("ann/photo.png")), List.of()))
                .isEmpty();
    }

    @Test
    void theGroupsNearestToTheTopAreKept() {
        List<String> deep =
                IntStream.range(0, 200).mapToObj(n -> "a/" + n + "/x.js").toList();

        assertThat(StaticFileGroups.of(Map.of(PACKED, deep, "classpath:/public/", List.of("z/x.js")), List.of()))
                .hasSize(100)
                .containsKey("z/*.js");
    }
}
