package dev.dispatchkit.suite.core.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JobsTest {
    @Test
    @Timeout(60)
    void theFirstFailureEndsTheWorkWhileOtherItemsStillHang() {
        CountDownLatch never = new CountDownLatch(1);

        assertThatThrownBy(() -> Jobs.map(List.of(1, 2, 3, 4), 2, item -> {
                    if (item == 2) {
                        throw new NoVerdictException("no response");
                    }
                    never.await();
                    return item;
                }))
                .hasMessage("no response");
    }
}
