package dev.dispatchkit.suite.result;

/** What a server does that lies behind several failures, and how to mend it. */
public record Cause(String what, String remedy) {}
