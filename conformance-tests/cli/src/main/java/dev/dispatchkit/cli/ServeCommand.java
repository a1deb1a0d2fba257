package dev.dispatchkit.cli;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs dispatchkit's own server with the fixture's test routes on 127.0.0.1, until you stop it.",
        footer = {"  dispatchkit serve --port 8080"})
final class ServeCommand extends Subcommand {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port to listen on. 0 picks a free port (default: 8080).")
    int port = 8080;

    /** Every setting is given, so that none comes from the environment of whoever runs the command. */
    static Application start(int port) {
        try {
            return ReferenceFixture.application()
                    .run(
                            "--server.port=" + port,
                            "--server.address=127.0.0.1",
                            "--server.container=tomcat",
                            "--server.servlet.context-path=",
                            "--server.servlet.path=",
                            "--server.max-body-bytes=" + DispatcherServlet.DEFAULT_MAX_BODY_BYTES,
                            "--server.shutdown.grace-seconds=30");
        } catch (StartupException e) {
            throw new NoVerdictException(
                    String.valueOf(e.getMessage())
                                    .replace(" or server.address", "")
                                    .replace("server.port", "--port") + ".");
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Application server = start(port)) {
            out().println("Serving the fixture at http://127.0.0.1:" + server.port() + " (stop with Ctrl-C)");
            new CountDownLatch(1).await();
        }
        return 0;
    }
}
