package dev.dispatchkit.inspector.host;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.tomcat.util.scan.StandardJarScanner;

/**
 * Serves an unpacked WAR at the root path. This class refers to no type of the Servlet API, so that one build runs on
 * Tomcat 9 to 11.
 */
public final class WarHost {
    private WarHost() {}

    /**
     * The first argument is the WAR's folder. The second is empty, or names the class whose nested initializers
     * {@code First} and {@code Last} add the fixture. Each further {@code --name=value} becomes a system property.
     */
    public static void main(String[] args) throws IOException {
        for (String argument : List.of(args).subList(2, args.length)) {
            String[] sides = argument.replaceFirst("^(--|-D)", "").split("=", 2);
            System.setProperty(sides[0], sides.length > 1 ? sides[1] : "");
        }

        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(
                Files.createDirectories(Launch.folder().resolve("tomcat")).toString());
        tomcat.enableNaming();
        Connector connector = new Connector();
        connector.setPort(Launch.port());
        connector.setProperty("address", "127.0.0.1");
        connector.setThrowOnFailure(true);
        tomcat.setConnector(connector);
        // As in production, the container's error page must show no stack trace.
        ErrorReportValve errors = new ErrorReportValve();
        errors.setShowReport(false);
        tomcat.getHost().getPipeline().addValve(errors);

        InitializerConfig config = new InitializerConfig(args[1]);
        StandardContext context = (StandardContext) tomcat.addWebapp(tomcat.getHost(), "", args[0], config);
        context.setFailCtxIfServletStartFails(true);
        ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
        try {
            tomcat.start();
        } catch (LifecycleException e) {
            System.err.println("Tomcat did not start: " + e);
        }
        if (context.getState() != LifecycleState.STARTED) {
            System.exit(1);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(tomcat)));
        config.last.ifPresent(Runnable::run);

        tomcat.getServer().await();
    }

    private static void stop(Tomcat tomcat) {
        try {
            tomcat.stop();
        } catch (LifecycleException e) {
            System.err.println("Tomcat did not stop in good order: " + e);
        }
    }

    /**
     * Adds the fixture's initializers before and after the application's. Tomcat finds the application's in this step,
     * and runs all of them in the order in which they were added.
     */
    private static final class InitializerConfig extends ContextConfig {
        private final String launcher;
        private Optional<Runnable> last = Optional.empty();

        InitializerConfig(String launcher) {
            this.launcher = launcher;
        }

        @Override
        protected synchronized void configureStart() {
            add("$First");
            super.configureStart();
            last = add("$Last").map(Runnable.class::cast);
        }

        private Optional<Object> add(String part) {
            if (launcher.isEmpty()) {
                return Optional.empty();
            }
            try {
                Object initializer = context.getLoader()
                        .getClassLoader()
                        .loadClass(launcher + part)
                        .getConstructor()
                        .newInstance();
                new Reflected(context).call("addServletContainerInitializer", initializer, null);
                return Optional.of(initializer);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
