package dev.dispatchkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private final StringWriter out = new StringWriter();

    @Test
    void aLongStepIsRedrawnWithItsCountAndThenCleared() throws InterruptedException {
        ProgressLine line = new ProgressLine(new PrintWriter(out), Duration.ofMillis(5));
        CountDownLatch redraws = new CountDownLatch(3);
        line.begin(() -> {
            redraws.countDown();
            return redraws.getCount() + " left";
        });
        assertThat(redraws.await(30, TimeUnit.SECONDS)).isTrue();
        line.clear();

        assertThat(out.toString())
                .containsPattern("\r2 left \\(\\d+ s\\)")
                .contains("\r1 left")
                .endsWith("\r\033[K");
    }

    @Test
    void aShortStepLeavesNoOutput() {
        ProgressLine line = new ProgressLine(new PrintWriter(out), Duration.ofHours(1));
        line.begin(() -> "Starting the application");
        line.clear();

        assertThat(out.toString()).isEmpty();
    }
}
