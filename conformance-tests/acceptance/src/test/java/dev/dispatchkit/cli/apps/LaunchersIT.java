package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a file's own launcher does, it does under the kit. */
@Timeout(300)
class LaunchersIT {
    private static final Libraries WEB = Libraries.of(Libraries.NEWEST, "web");

    @TempDir
    Path folder;

    /** A library with one controller, at the path of its name. */
    private Path extension(String name, String ending) throws Exception {
        Path classes = new Sample("Early", WEB)
                .importing("org.springframework.web.bind.annotation.*")
                .replacing(
                        "public class",
                        "@RestController class %s { @GetMapping(\"/%1$s\") void get() {} } public class"
                                .formatted(name))
                .compile(folder);
        Path jar = Files.createDirectories(folder.resolve(name)).resolve(name + ending);
        try (Packer packer = new Packer(jar, Map.of())) {
            packer.folder("", classes);
        }
        return jar;
    }

    @Test
    void theManifestsPathsAndAgentHoldAndALateServerIsWaitedFor() throws Exception {
        Path jar = new Sample("Bare", WEB)
                .with("static class Migration {}")
                .replacing("SpringApplication.run(Bare.class, args);", """
                        if (!Boolean.getBoolean("agent.ran")) throw new IllegalStateException("no agent");
                        new org.springframework.boot.builder.SpringApplicationBuilder(Migration.class).web(org.springframework.boot.WebApplicationType.NONE).run();
                        Thread.sleep(Boolean.parseBoolean(args[0]) ? 7000 : 0);
                        SpringApplication.run(Bare.class, args);""")
                .library(extension("Zipped", ".zip"))
                .attribute(
                        "Loader-Path", extension("Plugged", ".jar").getParent().toString())
                .attribute("Class-Path", agent().toUri().toString())
                .attribute("Launcher-Agent-Class", "shop.Early")
                .launchedBy("PropertiesLauncher", folder);

        assertThat(run("routes", "--app", jar, "--", Boolean.getBoolean("apps.all"))
                        .ends(0))
                .contains("GET /hello", "GET /Plugged", "GET /Zipped");
    }

    private Path agent() throws Exception {
        Path classes = new Sample("Early", WEB).compile(folder);
        try (Packer packer = new Packer(folder.resolve("agent.jar"), Map.of())) {
            packer.folder("", classes);
        }
        return folder.resolve("agent.jar");
    }
}
