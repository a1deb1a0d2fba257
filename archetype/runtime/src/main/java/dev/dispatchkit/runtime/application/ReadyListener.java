package dev.dispatchkit.runtime.application;

/** Hears that the embedded server takes traffic. */
public interface ReadyListener {
    /** Is given the real port, also where port 0 was asked for. An exception stops the start. */
    void onReady(int port);
}
