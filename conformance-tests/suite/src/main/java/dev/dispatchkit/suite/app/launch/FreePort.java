package dev.dispatchkit.suite.app.launch;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.PrimitiveIterator;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Finds a loopback port for a server that will need some seconds to open it.
 *
 * <p>The operating system would offer a port from the range that it also uses for outgoing connections. On a busy build
 * machine, such a connection can take the port while the server starts. So the port is chosen below that range.
 */
public final class FreePort {
    private static final int LOWEST = 20_000;

    /** The range for outgoing connections starts here on Linux, and higher on macOS and Windows. */
    private static final int FIRST_EPHEMERAL = 32_768;

    private static final int ATTEMPTS = 50;

    private FreePort() {}

    public static int find() throws IOException {
        return firstFree(ThreadLocalRandom.current()
                .ints(ATTEMPTS, LOWEST, FIRST_EPHEMERAL)
                .iterator());
    }

    /** If every candidate is in use, the operating system chooses. */
    static int firstFree(PrimitiveIterator.OfInt candidates) throws IOException {
        while (candidates.hasNext()) {
            try {
                return openAndClose(candidates.nextInt());
            } catch (BindException e) {
                // This port is in use, so the next candidate is tried.
            }
        }
        return openAndClose(0);
    }

    private static int openAndClose(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            return socket.getLocalPort();
        }
    }
}
