package dev.dispatchkit.runtime.server;

import jakarta.servlet.ServletContainerInitializer;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/** Makes one kind of container. Add one as a component to use a container that is not built in. */
public interface WebServerFactory {
    /** Where every container is to send its error dispatch. */
    String ERROR_PATH = "/error";

    /**
     * What a container is made for.
     *
     * @param contextPath empty, or with a leading slash and no trailing one
     * @param workFolder for the container's own files, such as uploads
     */
    record Config(InetSocketAddress address, String contextPath, int maxFormBytes, Path workFolder) {}

    /** Runs the initializer on the new context, and initialises listeners, filters and servlets. */
    WebServer create(Config config, ServletContainerInitializer initializer) throws Exception;

    /** The container on the class path: the named one, or the only one if the name is empty. */
    static WebServerFactory find(String name) {
        return Containers.find(name, Options.DEFAULT);
    }
}
