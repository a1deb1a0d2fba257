package dev.dispatchkit.suite.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FreePortTest {
    @Test
    void thePortIsNotOneThatOutgoingConnectionsUse() throws IOException {
        assertThat(FreePort.find()).isBetween(1024, 32_767);
    }

    @Test
    void aPortThatIsInUseIsNotChosen() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            int busy = taken.getLocalPort();

            assertThat(FreePort.firstFree(IntStream.of(busy).iterator()))
                    .isPositive()
                    .isNotEqualTo(busy);
        }
    }
}
