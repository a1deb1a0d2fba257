package dev.dispatchkit.runtime.server;

import java.time.Duration;

/** An embedded container whose application is initialised. It takes no traffic until it is started. */
public interface WebServer {
    /** Opens the port. */
    void start() throws Exception;

    /** The real port, once started. */
    int port();

    /** Refuses new requests, and waits for those in flight. Gives false if some outlasted the grace period. */
    boolean shutDownGracefully(Duration grace) throws InterruptedException;

    /** Frees the port and destroys servlets and filters, whether or not the server was ever started. */
    void stop() throws Exception;
}
