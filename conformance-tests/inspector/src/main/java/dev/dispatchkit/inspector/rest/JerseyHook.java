package dev.dispatchkit.inspector.rest;

import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.FeatureContext;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;

/**
 * Registers the handler stub while Jersey starts, because Jersey accepts no filter later. The suite names this class in
 * a service file.
 */
public final class JerseyHook implements ForcedAutoDiscoverable {
    @Override
    public void configure(FeatureContext context) {
        if (context.getConfiguration().getRuntimeType() == RuntimeType.SERVER
                && !context.getConfiguration().isRegistered(RestHandlerStub.Entry.class)) {
            new RestHandlerStub().filters().forEach(context::register);
        }
    }
}
