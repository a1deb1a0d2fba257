package dev.dispatchkit.suite.core.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.text.Text;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
        return readCommented(file, what, MAX_BYTES);
    }

    public static String readCommented(Path file, String what, int maxBytes) {
        return withinMemory(file, () -> {
            byte[] bytes = bytes(file, what, maxBytes);
            return decode(
                    detect(bytes).equals(UTF_8) && brokenAt(bytes, UTF_8) >= 0 ? recoded(bytes) : bytes,
                    file.toString());
        });
    }

    /** With each comment in UTF-8. Latin-1 keeps every byte as it is. */
    private static byte[] recoded(byte[] bytes) {
        return Pattern.compile("#[^\\r\\n]*")
                .matcher(new String(bytes, ISO_8859_1))
                .replaceAll(comment -> {
                    byte[] own = comment.group().getBytes(ISO_8859_1);
                    byte[] fixed = brokenAt(own, UTF_8) < 0
                            ? own
                            : new String(own, Charset.forName("windows-1252")).getBytes(UTF_8);
                    return Matcher.quoteReplacement(new String(fixed, ISO_8859_1));
                })
                .getBytes(ISO_8859_1);
    }

    /** The work on a file, which names it if the heap is too small for that. */
    public static <T> T withinMemory(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            throw new NoVerdictException(
                    file + " does not fit in the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB of heap that Java has. Give Java more memory, for example with java -Xmx1g.");
        }
    }

    public static String read(Path file, String what, int maxBytes) {
        return withinMemory(file, () -> decode(bytes(file, what, maxBytes), file.toString()));
    }

    public static byte[] bytes(Path file, String what, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size.
            long size = Files.size(file);
            byte[] bytes =
                    size > maxBytes ? new byte[0] : size > 0 ? Files.readAllBytes(file) : in.readNBytes(maxBytes + 1);
            if (Math.max(size, bytes.length) > maxBytes) {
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
        int broken = brokenAt(bytes, charset);
        String read = new String(bytes, 0, broken < 0 ? bytes.length : broken, charset)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (broken >= 0 || read.indexOf(0) >= 0) {
            long line =
                    read.chars().takeWhile(c -> c != 0).filter(c -> c == '\n').count() + 1;
            throw new NoVerdictException(
                    name + ":" + line + ": this is not " + charset + " text. Save the file as UTF-8.");
        }
        // Files that were joined together have a byte-order mark at each seam.
        return read.indexOf('\uFEFF') < 0 ? read : read.replaceAll("(?m)^\uFEFF+", "");
    }

    /** The place of the first byte that is no part of a character, or -1. */
    private static int brokenAt(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(1 << 10);
        CoderResult result;
        do {
            result = decoder.decode(in, scratch.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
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
                try (Writer out = new BufferedWriter(new OutputStreamWriter(TempFiles.open(draft), UTF_8), 1 << 16)) {
                    content.writeTo(out);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                TempFiles.discard(draft);
            }
        } catch (IOException e) {
            throw new NoVerdictException(
                    TempFiles.isEnding() ? "The run was interrupted." : "Cannot write " + file + ": " + cause(e) + ".");
        }
    }

    /** Why a text is no path. Java spells a file's name in the locale's character set. */
    public static String cause(InvalidPathException e) {
        String names = System.getProperty("sun.jnu.encoding", "UTF-8");
        return "'" + Text.clip(e.getInput(), 200) + "' is not a valid file name"
                + (e.getInput().chars().anyMatch(c -> c > 127) && !names.equals("UTF-8")
                        ? " in this locale, whose character set is " + names + ". Set LC_ALL=C.UTF-8."
                        : ": " + e.getReason() + ".");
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
