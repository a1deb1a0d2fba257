package dev.dispatchkit.maven;

import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Starts the built application and gates it: its routes against the lock, the suite, and the probe if there are paths. */
@Mojo(name = "gate", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class GateMojo extends RoutesMojo {
    /** Asks every rule, and not only what the application can change. */
    @Parameter(property = "dispatchkit.full")
    boolean full;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (standsAside(skipsTests())) {
            return;
        }
        List<String> options = asking(true);
        add(options, "--lock", lock);
        add(options, "--full", full ? true : null);
        judge("gate", options);
    }
}
