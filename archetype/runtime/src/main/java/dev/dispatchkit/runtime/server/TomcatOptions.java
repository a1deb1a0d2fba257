package dev.dispatchkit.runtime.server;

import java.io.CharArrayWriter;
import org.apache.catalina.Pipeline;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.valves.AbstractAccessLogValve;
import org.apache.catalina.valves.RemoteIpValve;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;

/** {@link Options}, in Tomcat's terms. */
final class TomcatOptions {
    private static final int SPARE_PROCESSORS = 50;

    private TomcatOptions() {}

    static void apply(Options options, Connector connector, Pipeline pipeline) {
        AbstractHttp11Protocol<?> http = (AbstractHttp11Protocol<?>) connector.getProtocolHandler();
        http.setConnectionTimeout((int) options.timeout().toMillis());
        http.setMaxThreads(options.threads());
        if (options.virtualThreads() != null) {
            http.setExecutor(options.virtualThreads());
        }
        // Each holds its buffers for good, and after one burst Tomcat would keep 200.
        http.setProcessorCache(SPARE_PROCESSORS);
        connector.setProperty("threadsMaxIdleTime", String.valueOf(Options.THREAD_IDLE_MILLIS));
        if (options.identity() != null) {
            secure(options.identity(), connector);
        }
        if (options.compression() != null) {
            http.setCompression("on");
            http.setCompressibleMimeType(String.join(",", options.compression().types()));
            http.setCompressionMinSize(options.compression().minBytes());
        }
        if (options.forwarded()) {
            RemoteIpValve proxies = new RemoteIpValve();
            proxies.setHostHeader("X-Forwarded-Host");
            proxies.setPortHeader("X-Forwarded-Port");
            pipeline.addValve(proxies);
        }
        if (options.accessLog()) {
            AbstractAccessLogValve log = new AbstractAccessLogValve() {
                @Override
                protected void log(CharArrayWriter line) {
                    Options.logAccess(line.toString());
                }
            };
            log.setPattern("%a - %u %t \"%r\" %s %B");
            log.setRequestAttributesEnabled(options.forwarded());
            pipeline.addValve(log);
        }
    }

    private static void secure(Options.Identity identity, Connector connector) {
        SSLHostConfig host = new SSLHostConfig();
        SSLHostConfigCertificate certificate =
                new SSLHostConfigCertificate(host, SSLHostConfigCertificate.Type.UNDEFINED);
        certificate.setCertificateKeystore(identity.store());
        certificate.setCertificateKeystorePassword(Options.Identity.PASSWORD);
        host.addCertificate(certificate);
        connector.addSslHostConfig(host);
        connector.setProperty("SSLEnabled", "true");
        connector.setScheme("https");
        connector.setSecure(true);
    }
}
