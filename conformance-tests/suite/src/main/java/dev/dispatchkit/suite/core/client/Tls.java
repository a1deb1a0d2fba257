package dev.dispatchkit.suite.core.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Whom the client trusts, and as whom it comes. */
public final class Tls {
    private Tls() {}

    /** Wraps a connected socket. */
    public interface Handshake {
        Socket secure(Socket plain, String host, int port) throws IOException;
    }

    /** The certificates that Java trusts. */
    public static Handshake standard(KeyManager... keys) {
        return keys.length > 0
                ? with(keys, null, true)
                : (plain, host, port) ->
                        shake((SSLSocketFactory) SSLSocketFactory.getDefault(), true, plain, host, port);
    }

    /** Only the certificates in a PEM or DER file. */
    public static Handshake trusting(Path file, KeyManager... keys) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("ca" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new CertificateException("it is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return with(keys, trust.getTrustManagers(), true);
        } catch (IOException e) {
            throw new NoVerdictException("Cannot read the CA certificate " + file + ": " + TextFiles.cause(e) + ".");
        } catch (GeneralSecurityException e) {
            throw new NoVerdictException(
                    file + " holds no X.509 certificate in PEM or DER form (" + e.getMessage() + ").");
        }
    }

    /** Any certificate, for any name. */
    public static Handshake insecure(KeyManager... keys) {
        X509TrustManager anyone = new X509TrustManager() {
            @Override
            public void checkClientTrusted(X509Certificate[] chain, String type) {}

            @Override
            public void checkServerTrusted(X509Certificate[] chain, String type) {}

            @Override
            public X509Certificate[] getAcceptedIssuers() {
                return new X509Certificate[0];
            }
        };
        return with(keys, new TrustManager[] {anyone}, false);
    }

    private static Handshake with(KeyManager[] keys, TrustManager @Nullable [] trust, boolean checkName) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, trust, null);
            return (plain, host, port) -> shake(context.getSocketFactory(), checkName, plain, host, port);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no TLS", e);
        }
    }

    private static Socket shake(SSLSocketFactory factory, boolean checkName, Socket plain, String host, int port)
            throws IOException {
        SSLSocket socket = (SSLSocket) factory.createSocket(plain, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        if (checkName) {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        }
        // Java itself names no host that has no dot, or has an underscore.
        if (!host.matches("[\\d.]+|\\[.*")) {
            parameters.setServerNames(List.of(
                    new SNIServerName(
                            StandardConstants.SNI_HOST_NAME,
                            host.replaceFirst("\\.$", "").getBytes(UTF_8)) {}));
        }
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }
}
