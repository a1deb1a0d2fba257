package dev.dispatchkit.inspector.protocol;

/** The body of any reply whose status is not 200. It is the same in every version of the protocol. */
public record InspectorError(String error) {}
