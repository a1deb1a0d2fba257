package dev.dispatchkit.runtime.application;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Certificates and keys in the text form of RFC 7468, and the two older forms of a key. Java 17 reads only the first. */
final class Pem {
    private static final Pattern BLOCK = Pattern.compile("(?s)-----BEGIN ([A-Z ]+)-----(.*?)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTETS = 0x04;

    private Pem() {}

    static Certificate[] certificates(String text) throws CertificateException {
        List<Certificate> chain = new ArrayList<>();
        for (MatchResult block : blocks(text, "CERTIFICATE")) {
            chain.add(CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(bytesOf(block))));
        }
        if (chain.isEmpty()) {
            throw new CertificateException("it holds no PEM certificate");
        }
        return chain.toArray(Certificate[]::new);
    }

    /** The certificate's public key tells the algorithm. */
    static PrivateKey key(String text, PublicKey visible, @Nullable String password)
            throws GeneralSecurityException, IOException {
        MatchResult block = blocks(text, "PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> new KeyException("it holds no PEM private key"));
        if (block.group(2).contains("Proc-Type:")) {
            throw new KeyException("it is encrypted in OpenSSL's old way. Convert it with openssl pkcs8 -topk8");
        }
        PKCS8EncodedKeySpec key = switch (block.group(1)) {
            case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(bytesOf(block));
            case "ENCRYPTED PRIVATE KEY" -> decrypt(new EncryptedPrivateKeyInfo(bytesOf(block)), password);
            default -> wrap(bytesOf(block), visible);
        };
        try {
            return KeyFactory.getInstance(visible.getAlgorithm()).generatePrivate(key);
        } catch (InvalidKeySpecException e) {
            throw new KeyException("it is no " + visible.getAlgorithm() + " key, as the certificate's is", e);
        }
    }

    private static List<MatchResult> blocks(String text, String kind) {
        return BLOCK.matcher(text)
                .results()
                .filter(block -> block.group(1).endsWith(kind))
                .toList();
    }

    private static byte[] bytesOf(MatchResult block) {
        return Base64.getMimeDecoder().decode(block.group(2));
    }

    private static PKCS8EncodedKeySpec decrypt(EncryptedPrivateKeyInfo sealed, @Nullable String password)
            throws GeneralSecurityException {
        if (password == null) {
            throw new KeyException("it is encrypted, and " + SettingNames.KEY_PASSWORD + " is not set");
        }
        // For PBES2, only the parameters name the cipher.
        String name = sealed.getAlgName().startsWith("PBEWith")
                ? sealed.getAlgName()
                : sealed.getAlgParameters().toString();
        Cipher cipher = Cipher.getInstance(name);
        cipher.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(name).generateSecret(new PBEKeySpec(password.toCharArray())),
                sealed.getAlgParameters());
        try {
            return sealed.getKeySpec(cipher);
        } catch (InvalidKeySpecException e) {
            throw new KeyException(SettingNames.KEY_PASSWORD + " does not open it", e);
        }
    }

    /** PKCS #8 is a version, the same algorithm as in the public key, and the key in its old form (RFC 5208, 5). */
    private static PKCS8EncodedKeySpec wrap(byte[] bare, PublicKey visible) {
        byte[] info = visible.getEncoded();
        int start = info[1] < 0 ? 2 + (info[1] & 0x7F) : 2;
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(new byte[] {2, 1, 0});
        content.write(info, start, 2 + info[start + 1]);
        content.writeBytes(tagged(OCTETS, bare));
        return new PKCS8EncodedKeySpec(tagged(SEQUENCE, content.toByteArray()));
    }

    private static byte[] tagged(int tag, byte[] value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (value.length > 0xFF) {
            out.write(0x82);
            out.write(value.length >> 8);
        } else if (value.length > 0x7F) {
            out.write(0x81);
        }
        out.write(value.length);
        out.writeBytes(value);
        return out.toByteArray();
    }
}
