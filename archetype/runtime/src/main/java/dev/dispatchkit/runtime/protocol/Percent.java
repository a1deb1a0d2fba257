package dev.dispatchkit.runtime.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;

/** Percent-encoding, as in RFC 3986. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Escapes all but the unreserved characters, so that the text is one value wherever it stands. */
    public static String encode(String text) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0);
            escaped.append(plain ? String.valueOf((char) b) : "%" + HEX.toHexDigits(b));
        }
        return escaped.toString();
    }

    /**
     * Throws {@link IllegalArgumentException} for a broken escape, and for bytes that are not of the charset.
     *
     * @param octets one character for each byte
     */
    public static String decode(String octets, Charset charset) {
        ByteBuffer bytes = ByteBuffer.allocate(octets.length());
        try {
            for (int i = 0; i < octets.length(); i += octets.charAt(i) == '%' ? 3 : 1) {
                bytes.put((byte)
                        (octets.charAt(i) == '%' ? HexFormat.fromHexDigits(octets, i + 1, i + 3) : octets.charAt(i)));
            }
            return charset.newDecoder().decode(bytes.flip()).toString();
        } catch (CharacterCodingException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
