package dev.dispatchkit.inspector.core.servlet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The application's side of {@code --app}. It reads the system properties that dispatchkit has set, and reports the
 * progress of the start.
 */
public final class Launch {
    /** Tells how much of the fixture is to be added. */
    public enum Extent {
        /** Only the inspector is added, and no route. */
        ROUTES,
        /** The fixture's handlers are also added to the application's dispatcher. */
        HANDLERS,
        /** The fixture's own servlets are added as well. */
        WHOLE
    }

    /** A stage of the start. Each is reported by writing a file with its name. */
    public enum Stage {
        /** An application context without a server has started. Another context may follow. */
        SERVERLESS,
        /** An application context with a server has begun to start. */
        STARTING,
        /** The server accepts requests, but the application's runners have not finished. */
        SERVING,
        READY,
        FAILED
    }

    private static final String FOLDER = "dispatchkit.launch.folder";

    private Launch() {}

    /** Returns whether dispatchkit started this process. */
    public static boolean isActive() {
        return System.getProperty(FOLDER) != null;
    }

    /** Returns whether the application is a WAR on dispatchkit's Tomcat. */
    public static boolean isHosted() {
        return Boolean.getBoolean("dispatchkit.launch.hosted");
    }

    /** Returns the requested extent, or the whole fixture if the application has added the fixture itself. */
    public static Extent extent() {
        return Extent.valueOf(System.getProperty("dispatchkit.launch.extent", Extent.WHOLE.name()));
    }

    public static int port() {
        return Integer.getInteger("dispatchkit.launch.port");
    }

    /** Returns a temporary folder, which dispatchkit removes afterwards. */
    public static Path folder() {
        return Path.of(System.getProperty(FOLDER));
    }

    /** Returns the application's URL. The path consists of the context path and the servlet path. */
    public static String url(boolean secure, String path) {
        return (secure ? "https" : "http") + "://127.0.0.1:" + port() + path;
    }

    /**
     * Reports a stage. Only the first report of each stage counts.
     *
     * @param line the URL, or the reason for a failure; if the reason is empty, dispatchkit looks for one in the log
     */
    public static synchronized void tell(Stage stage, String line) {
        Path file = folder().resolve(stage.name().toLowerCase(Locale.ROOT));
        try {
            if (!Files.exists(file)) {
                Files.writeString(file, line + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void ready(boolean secure, String path) {
        tell(Stage.READY, url(secure, path));
    }
}
