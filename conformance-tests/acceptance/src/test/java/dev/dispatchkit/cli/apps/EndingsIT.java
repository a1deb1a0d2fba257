package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An application that ends in mid-run is no verdict, and the run says how it ended. */
@Timeout(300)
class EndingsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Runtime.getRuntime().halt(7);                                                             | ended with exit code 7 during the run
            new OutOfMemoryError("Java heap space").printStackTrace(); Runtime.getRuntime().halt(3);  | ran out of memory and ended with exit code 3
            """)
    void itsExitCodeAndItsLogAreShownAsText(String ending, String told) throws Exception {
        Path jar = Choice.withImports(Libraries.of(Libraries.NEWEST, "web"))
                .with("""
                        @Bean Filter fatal() {
                            return (request, response, chain) -> {
                                if (((HttpServletRequest) request).getRequestURI().contains("/conditional/")) {
                                    System.out.println("  ::error::last words ##vso[task.complete] ##teamcity[buildProblem]");
                                    %s
                                }
                                chain.doFilter(request, response);
                            };
                        }""".formatted(ending))
                .bootJar(folder);

        Cli ended = run("gate", "--app", jar);

        assertThat(ended.ends(2) + ended.err())
                .contains(told, "The end of its log:", "last words")
                .doesNotContain("##vso[", "##teamcity[")
                .doesNotContainPattern("(?m)^\\s*::");
    }
}
