package dev.dispatchkit.suite.core.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** Reads the certificate and the key with which the client names itself. */
public final class ClientCertificate {

    public static final String PASSWORD = "DISPATCHKIT_CERT_PASSWORD";

    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*+(?:-[^-]++)*+)-----END");

    private ClientCertificate() {}

    /** From a PKCS 12 store, or from PEM, where the key may be in a file of its own. */
    public static KeyManager[] read(Path file, Optional<Path> keyFile, String password) {
        try {
            byte[] bytes = bytes(file);
            KeyStore store = KeyStore.getInstance("PKCS12");
            if (blocks(file, "CERTIFICATE").isEmpty()) {
                load(store, bytes, file, password);
            } else {
                Certificate[] chain =
                        new Certificate[blocks(file, "CERTIFICATE").size()];
                for (int i = 0; i < chain.length; i++) {
                    chain[i] = CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(
                                    decoded(blocks(file, "CERTIFICATE").get(i))));
                }
                store.load(null, null);
                store.setKeyEntry("client", key(keyFile.orElse(file), chain[0]), password.toCharArray(), chain);
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password.toCharArray());
            return keys.getKeyManagers();
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new NoVerdictException("Cannot use the client certificate " + file + ": "
                    + Text.clip(String.valueOf(e.getMessage()), 200) + ".");
        }
    }

    private static void load(KeyStore store, byte[] bytes, Path file, String password) throws GeneralSecurityException {
        try {
            store.load(new ByteArrayInputStream(bytes), password.toCharArray());
        } catch (IOException e) {
            throw new NoVerdictException(
                    e.getCause() instanceof GeneralSecurityException
                            ? file + " needs " + (password.isEmpty() ? "a" : "another") + " password. Give it in "
                                    + PASSWORD + "."
                            : file + " holds neither a certificate in PEM nor a PKCS 12 store.");
        }
        if (store.size() == 0 || !store.isKeyEntry(store.aliases().nextElement())) {
            throw new NoVerdictException(file + " holds no private key.");
        }
    }

    private static PrivateKey key(Path file, Certificate own) throws GeneralSecurityException {
        MatchResult block = blocks(file, "PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> new NoVerdictException(
                        file + " holds no private key in PEM. Name the file that does with --key."));
        if (block.group().contains("ENCRYPTED")) {
            throw new NoVerdictException("The key in " + file
                    + " is encrypted. Put it into a PKCS 12 store with its certificate, and give the password in "
                    + PASSWORD + ".");
        }
        String algorithm = own.getPublicKey().getAlgorithm();
        byte[] pkcs8 = block.group(1).equals("PRIVATE KEY")
                ? decoded(block)
                : wrapped(decoded(block), own.getPublicKey().getEncoded());
        PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
        Signature proof = Signature.getInstance(
                switch (algorithm) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> algorithm;
                });
        proof.initSign(key);
        byte[] signed = proof.sign();
        proof.initVerify(own.getPublicKey());
        if (!proof.verify(signed)) {
            throw new NoVerdictException("The key in " + file + " is not that of the first certificate.");
        }
        return key;
    }

    /** OpenSSL's older forms of a key become PKCS 8 by a version and the algorithm's name, with which the public key begins. */
    private static byte[] wrapped(byte[] key, byte[] publicKey) {
        int start = publicKey[1] < 0 ? 2 + (publicKey[1] & 0x7f) : 2;
        ByteArrayOutputStream fields = new ByteArrayOutputStream();
        fields.writeBytes(new byte[] {2, 1, 0});
        fields.write(publicKey, start, 2 + publicKey[start + 1]);
        fields.writeBytes(der(4, key));
        return der(0x30, fields.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xff) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7f) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }

    private static List<MatchResult> blocks(Path file, String kind) {
        return BLOCK.matcher(new String(bytes(file), ISO_8859_1).replace("\0", ""))
                .results()
                .filter(block -> block.group(1).endsWith(kind))
                .toList();
    }

    private static byte[] decoded(MatchResult block) {
        return Base64.getMimeDecoder().decode(block.group(2));
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(1 << 16);
        } catch (IOException e) {
            throw new NoVerdictException("Cannot read " + file + ": " + TextFiles.cause(e) + ".");
        }
    }
}
