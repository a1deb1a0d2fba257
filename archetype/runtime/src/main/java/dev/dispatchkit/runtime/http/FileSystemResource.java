package dev.dispatchkit.runtime.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file. The path is served as it is, so never build it from a client's text unchecked. */
public final class FileSystemResource implements Resource {
    private final Path file;

    public FileSystemResource(Path file) {
        this.file = file;
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return Files.newInputStream(file);
    }

    @Override
    public boolean exists() {
        return Files.isRegularFile(file);
    }

    @Override
    public long contentLength() throws IOException {
        return Files.size(file);
    }

    @Override
    public long lastModified() throws IOException {
        return Files.getLastModifiedTime(file).toMillis();
    }

    @Override
    public String getFilename() {
        return String.valueOf(file.getFileName());
    }
}
