package dev.dispatchkit.suite.app.snapshot;

/**
 * A declared part of the application or of a route, as reports label it. Case ids are made from the labels, and
 * baselines hold those, so no label may change.
 */
public enum Part {
    CONTEXT_PATH("context path"),
    STACK("stack"),
    CHOICES("choices"),
    KNOWN_BUGS("known bugs"),
    TAKEN_BY("taken by"),
    UNKNOWN("unknown"),
    ACCESS("access"),
    ANNOTATIONS("annotations"),
    FILTERS("filters"),
    SECURITY_FILTERS("security"),
    INTERCEPTORS("interceptors"),
    CORS("cors");

    private final String label;

    Part(String label) {
        this.label = label;
    }

    public static Part of(Pipeline.Chain chain) {
        return switch (chain) {
            case FILTERS -> FILTERS;
            case SECURITY_FILTERS -> SECURITY_FILTERS;
            case INTERCEPTORS -> INTERCEPTORS;
        };
    }

    public String label() {
        return label;
    }
}
