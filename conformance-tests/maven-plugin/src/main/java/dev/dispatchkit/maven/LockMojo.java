package dev.dispatchkit.maven;

import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Packages the application, starts it, and writes the lock of its routes. */
@Mojo(name = "lock", threadSafe = true)
@Execute(phase = LifecyclePhase.PACKAGE)
public final class LockMojo extends CommandMojo {
    @Override
    public void execute() throws MojoExecutionException {
        if (!standsAside(false)) {
            List<String> options = new ArrayList<>();
            add(options, "--write-lock", lock);
            run("routes", options)
                    .ifPresent(
                            red -> getLog().warn(
                                            "The lock is written. The findings above keep the gate red, unless its baseline has them."));
        }
    }
}
