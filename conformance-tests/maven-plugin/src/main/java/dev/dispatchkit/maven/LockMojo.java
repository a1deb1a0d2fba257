package dev.dispatchkit.maven;

import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Packages the application, starts it, and writes its lock: the routes, and the defects that it already has. */
@Mojo(name = "lock", threadSafe = true)
@Execute(phase = LifecyclePhase.PACKAGE)
public final class LockMojo extends VerdictMojo {
    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (isSkipped(CommandName.LOCK, false)) {
            return;
        }
        Options options = options(CommandName.LOCK);
        Optional<String> red = run(options);
        if (red.isPresent() && (options.has(Option.RULES) || isGiven(Option.RULES, CommandName.LOCK))) {
            throw new MojoFailureException("The lock is written, and the routes are " + red.get() + ". See above.");
        }
        if (red.isPresent()) {
            getLog().warn("The lock is written. The findings above keep the gate red.");
        }
    }
}
