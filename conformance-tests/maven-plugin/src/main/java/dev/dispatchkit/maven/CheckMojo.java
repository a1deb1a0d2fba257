package dev.dispatchkit.maven;

import dev.dispatchkit.suite.options.CommandName;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the suite against a server that has the fixture, so that a framework's own build can gate on it. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends VerdictMojo {
    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        judge(CommandName.CHECK);
    }
}
