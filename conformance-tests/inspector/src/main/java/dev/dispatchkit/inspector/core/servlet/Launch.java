package dev.dispatchkit.inspector.core.servlet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The fixture's side of {@code --app}: what the kit asks of the process, and how the process tells how far it has got. */
public final class Launch {
    /** How much of the fixture is asked for. */
    public enum Extent {
        /** What lists the routes, and nothing that serves a request. */
        ROUTES,
        /** Also the handlers on the application's own dispatcher. */
        HANDLERS,
        /** Also the fixture's own servlets. */
        WHOLE
    }

    /** Each is told by a file of its name. */
    public enum Stage {
        /** A context with no server is up. Another may follow. */
        SERVERLESS,
        /** A context with a server has begun to start. */
        STARTING,
        /** It takes requests, and its runners are still at work. */
        SERVING,
        READY,
        FAILED
    }

    private static final String FOLDER = "dispatchkit.launch.folder";

    private Launch() {}

    /** Whether the kit started this process. */
    public static boolean isActive() {
        return System.getProperty(FOLDER) != null;
    }

    /** Whether the application is a WAR, on the kit's Tomcat. */
    public static boolean isHosted() {
        return Boolean.getBoolean("dispatchkit.launch.hosted");
    }

    /** The whole, where the application has brought the fixture along itself. */
    public static Extent extent() {
        return Extent.valueOf(System.getProperty("dispatchkit.launch.extent", Extent.WHOLE.name()));
    }

    public static int port() {
        return Integer.getInteger("dispatchkit.launch.port");
    }

    /** The kit removes it afterwards. */
    public static Path folder() {
        return Path.of(System.getProperty(FOLDER));
    }

    /** The path is the context path and the servlet path. */
    public static String url(boolean secure, String path) {
        return (secure ? "https" : "http") + "://127.0.0.1:" + port() + path;
    }

    /**
     * What is told first of a stage stands.
     *
     * @param line the URL, or the reason for a failure. With none, the kit looks for a reason in the log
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
