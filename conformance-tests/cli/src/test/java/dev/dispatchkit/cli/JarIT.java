package dev.dispatchkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar alone in an empty folder, and the servers that it starts. */
@Timeout(180)
class JarIT {
    @TempDir
    Path folder;

    int port;
    String serve;

    @BeforeEach
    void copyJar() throws IOException {
        Files.copy(Cli.JAR, folder.resolve("dispatchkit.jar"));
        port = Cli.freePort();
        serve = Cli.JAVA + " -jar " + folder.resolve("dispatchkit.jar") + " serve --port " + port;
    }

    private Cli jar(String arguments) throws Exception {
        return Cli.exec(
                folder,
                Map.of(),
                "bash",
                "-c",
                Cli.JAVA + " -Xmx256m -XX:TieredStopAtLevel=1 -jar dispatchkit.jar " + arguments);
    }

    private void assertStopped() {
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                .isInstanceOf(ConnectException.class);
    }

    @Test
    void checksServesAndProbes() throws Exception {
        assertThat(jar("check --embedded --strict --report-dir r").ends(0))
                .startsWith("dispatchkit check")
                .endsWith("GREEN\n");
        Process server =
                new ProcessBuilder(serve.split(" ")).directory(folder.toFile()).start();
        try {
            jar("probe 127.0.0.1:" + port + "/conformance/files/page.html --strict --wait 60")
                    .ends(0);
            assertThat(jar("serve --port " + port).ends(2)).contains(String.valueOf(port), "in use");
            assertThat(jar("check 127.0.0.1:" + port + " --start true").ends(2)).contains("Something already listens");
        } finally {
            server.destroy();
            server.waitFor();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("dispatchkit.jar", "r");
    }

    @Test
    void completesInBash() throws Exception {
        Files.writeString(folder.resolve("completion"), jar("completion").ends(0));
        assertThat(Cli.exec(
                                folder,
                                Map.of(),
                                "bash",
                                "-c",
                                "source ./completion; COMP_WORDS=(dispatchkit check --str); COMP_CWORD=2; COMP_LINE='dispatchkit check --str'; _complete_dispatchkit 2>/dev/null; echo ${COMPREPLY[*]}")
                        .ends(0))
                .isEqualTo("--strict\n");
    }

    @Test
    void showsTheOutputOfAServerThatDiesAtStart() {
        Cli.run("check", "127.0.0.1:" + port, "--start", "echo no database; exit 7")
                .refuses("exit code 7 before the server was ready. Its output:\n  no database");
    }

    @Test
    void checksTheShutdownAndStopsAChildWhoseParentHasGone() {
        assertThat(Cli.run("check", "127.0.0.1:" + port, "--start", "(" + serve + " &)", "--only", "lifecycle")
                        .ends(0))
                .contains(" 0 skipped");
        assertStopped();
    }

    @Test
    void stopsTheServerWhenItIsInterrupted() throws Exception {
        Process check = new ProcessBuilder(
                        Cli.JAVA, "-jar", Cli.JAR.toString(), "check", "127.0.0.1:" + port + "/never", "--start", serve)
                .start();
        try {
            Cli.run("check", "127.0.0.1:" + port, "--only", "not-found/head", "--wait", "60")
                    .ends(0);
        } finally {
            check.destroy();
        }
        assertThat(check.waitFor()).isGreaterThan(2);
        assertStopped();
    }

    @Test
    void aFileThatItCannotHoldOrNameIsRefusedByName(@TempDir Path home) throws Exception {
        Files.writeString(home.resolve("big.lock"), "dispatchkit lock 1\n" + "# comment\n".repeat(3 << 20));
        String jar = Cli.JAR.toString();

        assertThat(Cli.exec(
                                home,
                                Map.of(),
                                Cli.JAVA,
                                "-Xmx32m",
                                "-jar",
                                jar,
                                "routes",
                                "--app",
                                jar,
                                "--lock",
                                "big.lock")
                        .ends(2))
                .startsWith("dispatchkit: big.lock does not fit in");
        assertThat(Cli.exec(
                                home,
                                Map.of("LC_ALL", "C"),
                                "sh",
                                "-c",
                                "exec \"$0\" -jar \"$1\" routes --app \"$(printf 'caf\\303\\251.jar')\"",
                                Cli.JAVA,
                                jar)
                        .ends(2))
                .contains("Set LC_ALL=C.UTF-8")
                .doesNotContain("Exception");
    }

    @Test
    void itNamesWhatItBundlesWithTheNotices() throws IOException {
        try (java.util.zip.ZipFile jar = new java.util.zip.ZipFile(Cli.JAR.toFile())) {
            assertThat(new String(
                            jar.getInputStream(jar.getEntry("META-INF/NOTICE")).readAllBytes(), UTF_8))
                    .startsWith("dispatchkit ")
                    .contains(
                            "org.hamcrest:hamcrest ",
                            "dk.brics:automaton ",
                            ":jmustache ",
                            "org.slf4j:slf4j-api ",
                            "org.brotli:dec ",
                            "\necj ",
                            "tomcat-embed-jasper 9.",
                            "Apache Groovy");
            assertThat(jar.stream().map(java.util.zip.ZipEntry::getName))
                    .noneMatch(name -> name.matches("(?i)(META-INF/)?LICENSE.*") && !name.contains("licenses/"));
        }
    }
}
