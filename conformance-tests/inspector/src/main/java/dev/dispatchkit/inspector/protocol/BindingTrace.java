package dev.dispatchkit.inspector.protocol;

import java.util.Optional;

/**
 * What a request has shown of its handler's inputs and outputs. Each part is present only for its {@link BindingStep}.
 *
 * @param unknown why the stub could not go further, or empty
 * @param realBody present for a real request whose handler returned an object
 */
public record BindingTrace(
        String unknown,
        Optional<Signature> signature,
        Optional<BindingResult> result,
        Optional<ReturnedSample> sample,
        Optional<RealBody> realBody) {}
