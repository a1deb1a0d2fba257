package dev.dispatchkit.maven;

import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Packages the application, starts it, and writes the lock of its routes. */
@Mojo(name = "lock", threadSafe = true)
@Execute(phase = LifecyclePhase.PACKAGE)
public final class LockMojo extends RoutesMojo {
    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (standsAside(false)) {
            return;
        }
        List<String> options = asking(false);
        add(options, "--write-lock", lock);
        Optional<String> red = run("routes", options);
        if (red.isPresent() && rules().isPresent()) {
            throw new MojoFailureException("The lock is written, and the routes are " + red.get() + ". See above.");
        }
        red.ifPresent(any -> getLog().warn(
                        "The lock is written. The findings above keep the gate red, unless its baseline has them."));
    }
}
