package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.RequestHandler;
import java.io.IOException;

/** Internal. The handler that {@link StaticResources} gives for one path. */
public interface FileHandler extends RequestHandler {
    StaticResources source();

    boolean exists() throws IOException;
}
