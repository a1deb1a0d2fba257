package dev.dispatchkit.cli.apps;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Writes a jar or a WAR as build tools do: with entries for folders, and with libraries stored whole. */
final class Packer implements AutoCloseable {
    private final JarOutputStream out;
    private final Set<String> names = new HashSet<>(Set.of("META-INF/MANIFEST.MF"));

    Packer(Path file, Map<String, String> attributes) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        attributes.forEach(manifest.getMainAttributes()::putValue);
        out = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), manifest);
    }

    void folder(String home, Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path member : files.filter(Files::isRegularFile).toList()) {
                put(home + folder.relativize(member), Files.readAllBytes(member));
            }
        }
    }

    void libraries(String home, List<Path> jars) throws IOException {
        for (Path jar : jars) {
            put(home + jar.getFileName(), Files.readAllBytes(jar));
        }
    }

    void contentOf(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
    }

    void put(String name, byte[] bytes) throws IOException {
        if (name.isEmpty() || !names.add(name)) {
            return;
        }
        put(name.replaceFirst("[^/]+/?$", ""), new byte[0]);
        CRC32 sum = new CRC32();
        sum.update(bytes);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(sum.getValue());
        out.putNextEntry(entry);
        out.write(bytes);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
