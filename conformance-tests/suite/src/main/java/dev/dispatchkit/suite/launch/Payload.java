package dev.dispatchkit.suite.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.io.NoVerdictException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The jars that {@code dispatchkit.jar} carries for {@code --app}, so that it needs no network. */
final class Payload {
    private static final String HOME = "/dev/dispatchkit/payload/";
    private static final List<String> TOMCAT =
            List.of("embed-core", "embed-jasper", "embed-el", "embed-websocket", "annotations-api");

    private Payload() {}

    static List<Path> fixture(List<String> names, Path folder) throws IOException {
        return copy(
                names.stream()
                        .map(name -> "dispatchkit-fixture-" + name + ".jar")
                        .toList(),
                folder);
    }

    static List<Path> tomcat(int release, Path folder) throws IOException {
        return copy(
                Stream.concat(
                                TOMCAT.stream().map(name -> "tomcat" + release + "/tomcat-" + name + ".jar"),
                                Stream.of("ecj.jar", "tomcat-dbcp.jar"))
                        .toList(),
                folder);
    }

    /** A jar that has Spring Boot call the fixture. The fixture's own lacks this, being off unless it is imported. */
    static Path bootHook(Path folder) throws IOException {
        Path jar = folder.resolve("dispatchkit-hook.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/spring.factories"));
            out.write(
                    "org.springframework.context.ApplicationContextInitializer=dev.dispatchkit.fixture.spring.launch.BootLaunch\n"
                            .getBytes(UTF_8));
        }
        return jar;
    }

    private static List<Path> copy(List<String> names, Path folder) throws IOException {
        List<Path> copies = new ArrayList<>();
        Files.createDirectories(folder);
        for (String name : names) {
            try (InputStream in = Payload.class.getResourceAsStream(HOME + name)) {
                if (in == null) {
                    throw new NoVerdictException(
                            "--app needs the whole dispatchkit.jar, and this class path lacks its " + name + ".");
                }
                Path copy = folder.resolve(name.substring(name.indexOf('/') + 1));
                Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
                copies.add(copy);
            }
        }
        return copies;
    }
}
