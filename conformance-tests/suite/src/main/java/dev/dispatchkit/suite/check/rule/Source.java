package dev.dispatchkit.suite.check.rule;

/** Where a rule comes from. */
public record Source(String title, String url) {}
