package dev.dispatchkit.maven;

import dev.dispatchkit.suite.options.CommandName;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Starts the built application and gates it: its routes against the lock, the suite, and the probe if there are paths. */
@Mojo(name = "gate", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class GateMojo extends VerdictMojo {
    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        judge(CommandName.GATE);
    }
}
