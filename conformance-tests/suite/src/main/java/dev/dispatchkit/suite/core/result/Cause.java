package dev.dispatchkit.suite.core.result;

/** What a server does that lies behind several failures, and how to fix it. */
public record Cause(String what, String remedy) {}
