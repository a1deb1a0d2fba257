package dev.dispatchkit.runtime.application;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.server.Options;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The key and the certificates for TLS, from PEM files or a key store. Whatever could not serve is refused here. */
final class Keys {
    private Keys() {}

    /** Null if there is to be no TLS. */
    static Options.@Nullable Identity identity(Settings settings) {
        if (!settings.flag(SettingNames.SSL, true)) {
            return null;
        }
        boolean pem = settings.get(SettingNames.CERTIFICATE).isPresent()
                || settings.get(SettingNames.PRIVATE_KEY).isPresent();
        boolean store = settings.get(SettingNames.KEY_STORE).isPresent();
        if (!pem && !store && settings.get(SettingNames.SSL).isEmpty()) {
            return null;
        }
        if (pem == store) {
            throw new StartupException("TLS needs either " + SettingNames.CERTIFICATE + " with "
                    + SettingNames.PRIVATE_KEY + ", or " + SettingNames.KEY_STORE);
        }
        try {
            KeyStore own = KeyStore.getInstance("JKS");
            own.load(null, null);
            own.setEntry(
                    "server",
                    pem ? fromPem(settings) : fromStore(settings),
                    new KeyStore.PasswordProtection(Options.Identity.PASSWORD.toCharArray()));
            return new Options.Identity(own);
        } catch (GeneralSecurityException | IOException e) {
            throw new StartupException("The key for TLS cannot be used: " + e.getMessage(), e);
        }
    }

    private static KeyStore.PrivateKeyEntry fromPem(Settings settings) throws GeneralSecurityException {
        Certificate[] chain =
                read(settings, SettingNames.CERTIFICATE, bytes -> Pem.certificates(SettingsFiles.text(bytes)));
        PublicKey visible = chain[0].getPublicKey();
        PrivateKey key = read(
                settings,
                SettingNames.PRIVATE_KEY,
                bytes -> Pem.key(
                        SettingsFiles.text(bytes),
                        visible,
                        settings.get(SettingNames.KEY_PASSWORD).orElse(null)));
        if (!isPair(key, visible)) {
            throw new StartupException(SettingNames.PRIVATE_KEY + " is not the key of the first certificate in "
                    + SettingNames.CERTIFICATE);
        }
        return new KeyStore.PrivateKeyEntry(key, chain);
    }

    private static boolean isPair(PrivateKey key, PublicKey visible) throws GeneralSecurityException {
        if (key instanceof RSAKey one && visible instanceof RSAKey other) {
            return one.getModulus().equals(other.getModulus());
        }
        Signature signature =
                Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : key.getAlgorithm());
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(visible);
        return signature.verify(signed);
    }

    private static KeyStore.PrivateKeyEntry fromStore(Settings settings) {
        String password = settings.get(SettingNames.STORE_PASSWORD).orElse("");
        return read(settings, SettingNames.KEY_STORE, bytes -> {
            // This type opens a JKS file too.
            KeyStore store =
                    KeyStore.getInstance(settings.get(SettingNames.STORE_TYPE).orElse("PKCS12"));
            store.load(new ByteArrayInputStream(bytes), password.toCharArray());
            List<String> aliases = new ArrayList<>();
            for (String alias : Collections.list(store.aliases())) {
                if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                    aliases.add(alias);
                }
            }
            String alias = settings.get(SettingNames.KEY_ALIAS).orElse(aliases.size() == 1 ? aliases.get(0) : "");
            if (!store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                throw new KeyStoreException(
                        SettingNames.KEY_ALIAS + " must name one of its keys, which are " + aliases);
            }
            return (KeyStore.PrivateKeyEntry) store.getEntry(
                    alias,
                    new KeyStore.PasswordProtection(settings.get(SettingNames.KEY_PASSWORD)
                            .orElse(password)
                            .toCharArray()));
        });
    }

    private interface Parser<T> {
        T parse(byte[] bytes) throws GeneralSecurityException, IOException;
    }

    private static <T> T read(Settings settings, String name, Parser<T> parser) {
        String place =
                settings.get(name).orElseThrow(() -> new StartupException("TLS from PEM files needs " + name + " too"));
        // The message below quotes the setting, and must not print a key.
        if (place.contains("-----BEGIN")) {
            throw new StartupException(name + " must be the path of a file, and not its content");
        }
        try (InputStream in = place.startsWith("classpath:")
                ? Thread.currentThread()
                        .getContextClassLoader()
                        .getResourceAsStream(place.replaceFirst("classpath:/?", ""))
                : new FileInputStream(place.replaceFirst("^file:(//)?", ""))) {
            if (in == null) {
                throw new FileNotFoundException("it is not on the class path");
            }
            return parser.parse(in.readAllBytes());
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new StartupException(name + " is '" + place + "', which cannot be used: "
                    + requireNonNullElse(e.getMessage(), "it is not of that format"));
        }
    }
}
