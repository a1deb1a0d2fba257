package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.inspector.protocol.BindingTrace;
import java.util.Optional;

/**
 * What a dry run has shown beyond the handler stub.
 *
 * @param mediaType the media type on the wire, without parameters
 * @param body the body on the wire; absent if it was too long to be read
 */
public record BoundAnswer(BindingTrace trace, String mediaType, Optional<String> body) {}
