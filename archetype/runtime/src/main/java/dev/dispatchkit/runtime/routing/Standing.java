package dev.dispatchkit.runtime.routing;

/**
 * How a mapping whose pattern matches a request has fared.
 *
 * @param unmet the kind of condition that the request does not meet; empty if it meets all
 * @param best whether no other ranks above it
 */
public record Standing(Mapping mapping, String unmet, boolean best) {}
