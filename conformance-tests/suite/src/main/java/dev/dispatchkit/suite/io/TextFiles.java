package dev.dispatchkit.suite.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.UUID;

/** The one place where users' text files are read and ours are written. */
public final class TextFiles {
    /** The most that a baseline, a path list or an OpenAPI document may hold. */
    public static final int MAX_BYTES = 16 << 20;

    private TextFiles() {}

    /** The file's text. {@code what} is the file's role, for messages. */
    public static String read(Path file, String what) {
        return read(file, what, MAX_BYTES);
    }

    /**
     * As {@link #read}, for a file in which {@code #} starts a comment. Where only comments are not UTF-8, they are
     * taken as Windows-1252: a wrong guess there changes no verdict.
     */
    public static String readCommented(Path file, String what) {
        byte[] bytes = bytes(file, what, MAX_BYTES);
        try {
            return decode(bytes, file.toString());
        } catch (NoVerdictException e) {
            String guessed = new String(bytes, Charset.forName("windows-1252"));
            if (!guessed.replaceAll("#.*", "").matches("[\\s!-~]*") || guessed.indexOf(0) >= 0) {
                throw e;
            }
            return decode(guessed.getBytes(UTF_8), file.toString());
        }
    }

    public static String read(Path file, String what, int maxBytes) {
        return decode(bytes(file, what, maxBytes), file.toString());
    }

    private static byte[] bytes(Path file, String what, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new NoVerdictException(file + ": " + what + " may hold " + (maxBytes >> 20) + " MiB at most.");
            }
            return bytes;
        } catch (IOException e) {
            throw new NoVerdictException("Cannot read " + what + " " + file + ": " + cause(e) + ".");
        }
    }

    /** UTF-8, or UTF-16 or UTF-32 where the first bytes show it. Every kind of line end becomes a line feed. */
    public static String decode(byte[] bytes, String name) {
        Charset charset = detect(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean broken =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String read = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (broken || read.indexOf(0) >= 0) {
            long line =
                    read.chars().takeWhile(c -> c != 0).filter(c -> c == '\n').count() + 1;
            throw new NoVerdictException(
                    name + ":" + line + ": this is not " + charset + " text. Save the file as UTF-8.");
        }
        // Files that were joined together have a byte-order mark at each seam.
        return read.replaceAll("(?m)^\uFEFF+", "");
    }

    private static Charset detect(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.matches("fffe.*|..00..00")) {
            return UTF_16LE;
        }
        return start.matches("feff.*|00..00..") ? UTF_16BE : UTF_8;
    }

    /** Strips spaces of every kind, the no-break ones that come with pasted text included. */
    public static String strip(String line) {
        return line.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\u200b", "")
                .strip();
    }

    /** Replaces the file in one step, so that a reader or a crash finds the old content or the new. */
    public static void write(Path file, String content) {
        write(file, out -> out.write(content));
    }

    /** Text that is written as it is made, since a large report need not fit in memory. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public static void write(Path file, Content content) {
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Files.createDirectories(requireNonNullElse(target.getParent(), target));
            Path draft = folder.resolve("." + target.getFileName() + "." + UUID.randomUUID());
            try {
                try (Writer out =
                        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8), 1 << 16)) {
                    content.writeTo(out);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new NoVerdictException("Cannot write " + file + ": " + cause(e) + ".");
        }
    }

    /** Why a file operation failed. Java's own message is often the bare path. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileAlreadyExistsException
                ? e.getMessage() + " is not a folder"
                : String.valueOf(e.getMessage());
    }
}
