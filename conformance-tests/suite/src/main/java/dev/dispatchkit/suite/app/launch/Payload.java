package dev.dispatchkit.suite.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The jars that {@code dispatchkit.jar} carries for {@code --app}, so that it needs no network. */
final class Payload {
    private static final String HOME = "/dev/dispatchkit/payload/";
    private static final List<String> TOMCAT =
            List.of("embed-core", "embed-jasper", "embed-el", "embed-websocket", "annotations-api");

    private Payload() {}

    /** All that a {@link Stack} may name. */
    static void fixtures(Path folder) throws IOException {
        List<Path> jars = copy(List.of(Stack.COMMON, Stack.ON_SPRING, Stack.ON_SPRING_5, Stack.ON_RUNTIME), folder);
        jars.add(
                hook(
                        folder.resolve(Stack.BOOT_HOOK),
                        "spring.factories",
                        "org.springframework.context.ApplicationContextInitializer=dev.dispatchkit.fixture.spring.launch.BootHook"));
        jars.add(hook(
                folder.resolve(Stack.REST_HOOK),
                "services/org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable",
                "dev.dispatchkit.inspector.rest.JerseyHook"));
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(Agent.NEST)))) {
            for (Path jar : jars) {
                byte[] bytes = Files.readAllBytes(jar);
                CRC32 sum = new CRC32();
                sum.update(bytes);
                ZipEntry entry = new ZipEntry(jar.getFileName().toString());
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(bytes.length);
                entry.setCrc(sum.getValue());
                out.putNextEntry(entry);
                out.write(bytes);
            }
        }
    }

    /** The jar for {@code -javaagent}. */
    static Path agent(Path folder) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
        Path jar = folder.resolve("dispatchkit-agent.jar");
        try (ZipOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Class<?> type : Agent.CLASSES) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new ZipEntry(name));
                try (InputStream in = requireNonNull(Payload.class.getResourceAsStream("/" + name))) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }

    /** The class path of the process that serves a WAR. */
    static List<Path> host(int release, Path folder) throws IOException {
        return copy(
                Stream.concat(
                                TOMCAT.stream().map(name -> "tomcat" + release + "/tomcat-" + name + ".jar"),
                                Stream.of(
                                        Stack.COMMON,
                                        "dispatchkit-fixture-host.jar",
                                        "ecj.jar",
                                        "tomcat-dbcp.jar",
                                        "tomcat-jdbc.jar"))
                        .toList(),
                folder);
    }

    /** A jar that has a framework call the fixture. The fixture's own lacks this, being off unless it is imported. */
    private static Path hook(Path jar, String file, String line) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/" + file));
            out.write((line + "\n").getBytes(UTF_8));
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
                            "--app needs the complete dispatchkit.jar, but this class path does not have its " + name
                                    + ".");
                }
                Path copy = folder.resolve(name.substring(name.indexOf('/') + 1));
                Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
                copies.add(copy);
            }
        }
        return copies;
    }
}
