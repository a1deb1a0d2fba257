package dev.dispatchkit.maven;

import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Runs the suite against a server that has the fixture, so that a framework's own build can gate on it. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends VerdictMojo {
    /** Asks only what the one-page core of the contract serves. */
    @Parameter(property = "dispatchkit.core")
    boolean core;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (!standsAside(skipsTests())) {
            judge("check", new ArrayList<>(core ? List.of("--core") : List.of()));
        }
    }
}
