package dev.dispatchkit.archetype;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the plugin's parameters in a generated project, on a toolchain whose Java notes how it was called. */
final class PluginOptions {
    static final String TOKEN = "the-secret-token";

    private final Workshop workshop;
    private final Path project;
    private final Path calls;

    PluginOptions(Workshop workshop, Path project) throws IOException {
        this.workshop = workshop;
        this.project = project;
        calls = project.resolve("calls.txt");
        Path jdk = project.resolve("jdk");
        Path java = Files.createDirectories(jdk.resolve("bin")).resolve("java");
        Files.writeString(
                java,
                "#!/bin/sh\necho \"token=$DISPATCHKIT_TOKEN colour=$COLOUR $*\" >>'%s'\nexec '%s/bin/java' \"$@\"\n"
                        .formatted(calls, System.getProperty("java.home")));
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"99\"\n");
        Files.writeString(
                project.resolve("toolchains.xml"),
                "<toolchains><toolchain><type>jdk</type><provides><version>99</version></provides><configuration><jdkHome>%s</jdkHome></configuration></toolchain></toolchains>"
                        .formatted(jdk));
    }

    /** The toolchain has no compiler, so it is named only once the project has been built, and nothing is compiled again. */
    void useToolchain() throws IOException {
        Path pom = project.resolve("pom.xml");
        Files.writeString(
                pom,
                Files.readString(pom)
                        .replaceFirst(
                                "(?s)dispatchkit-maven-plugin.*?</version>",
                                "$0<configuration><environment><COLOUR>blue</COLOUR></environment></configuration>")
                        .replaceFirst(
                                "(?s)maven-compiler-plugin.*?</version>",
                                "$0<configuration><skipMain>true</skipMain><jdkToolchain><version>99</version></jdkToolchain></configuration>"));
    }

    /** Each option is a property without its prefix. */
    Workshop.Build run(String goal, String... options) throws Exception {
        return workshop.maven(
                project,
                Stream.concat(
                                Stream.of(
                                        "--toolchains",
                                        "toolchains.xml",
                                        "-Dmaven.test.skip=" + goal.equals("lock"),
                                        "dispatchkit:" + goal),
                                Stream.of(options).map("-Ddispatchkit."::concat))
                        .toArray(String[]::new));
    }

    /** The command that serves the bundled fixture on this port. */
    static List<String> serving(int port) {
        String jar = Path.of("../../conformance-tests/cli/target/dispatchkit.jar")
                .toAbsolutePath()
                .toString();
        return List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                "serve",
                "--port",
                String.valueOf(port));
    }

    /** Locks the bundled server as a deployed instance, by its URL and its token. */
    Workshop.Build lockWithToken(String... options) throws Exception {
        int port = Production.freePort();
        ProcessBuilder builder = new ProcessBuilder(serving(port))
                .redirectErrorStream(true)
                .redirectOutput(project.resolve("server.log").toFile());
        builder.environment().put("DISPATCHKIT_TOKEN", TOKEN);
        Process server = builder.start();
        try {
            return run(
                    "lock",
                    Stream.concat(Stream.of("url=127.0.0.1:" + port, "token=" + TOKEN, "wait=60"), Stream.of(options))
                            .toArray(String[]::new));
        } finally {
            server.destroyForcibly().waitFor(30, TimeUnit.SECONDS);
        }
    }

    /** Makes cert.pem and key.pem in the project. */
    void makeCertificate() throws Exception {
        Process openssl = new ProcessBuilder(
                        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=client -keyout key.pem -out cert.pem"
                                .split(" ", -1))
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(openssl.waitFor()).isZero();
    }

    String calls() throws IOException {
        return Files.readString(calls);
    }
}
