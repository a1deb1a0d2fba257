package dev.dispatchkit.runtime.server;

import java.security.GeneralSecurityException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.CustomRequestLog;
import org.eclipse.jetty.server.ForwardedRequestCustomizer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** {@link Options}, in Jetty's terms. */
final class JettyOptions {
    private JettyOptions() {}

    static Server server(Options options) {
        QueuedThreadPool threads = new QueuedThreadPool(options.threads());
        threads.setVirtualThreadsExecutor(options.virtualThreads());
        threads.setIdleTimeout(Options.THREAD_IDLE_MILLIS);
        // Otherwise one thread ends in each such period.
        threads.setMaxEvictCount(options.threads());
        Server server = new Server(threads);
        if (options.accessLog()) {
            server.setRequestLog(new CustomRequestLog(Options::logAccess, "%{client}a - %u %t \"%r\" %s %O"));
        }
        return server;
    }

    static ServerConnector connector(Options options, Server server) throws GeneralSecurityException {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // Otherwise Jetty gives a header's value in the case in which it first saw it.
        http.setHeaderCacheCaseSensitive(true);
        SslContextFactory.Server tls = null;
        if (options.identity() != null) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(options.identity().context());
            // Behind a proxy, the Host is seldom a name on this certificate.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        if (options.forwarded()) {
            http.addCustomizer(new Forwarded());
        }
        ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
        connector.setIdleTimeout(options.timeout().toMillis());
        return connector;
    }

    @SuppressWarnings("removal") // What replaces it is in jars that an application need not have.
    static Handler compressing(Options options, Handler application) {
        if (options.compression() == null) {
            return application;
        }
        org.eclipse.jetty.server.handler.gzip.GzipHandler gzip =
                new org.eclipse.jetty.server.handler.gzip.GzipHandler(application);
        gzip.setIncludedMimeTypes(options.compression().types().toArray(String[]::new));
        gzip.setExcludedMimeTypes();
        gzip.setIncludedMethods("GET", "POST", "PUT", "PATCH", "DELETE");
        gzip.setMinGzipSize(options.compression().minBytes());
        gzip.setSyncFlush(true);
        return gzip;
    }

    /** Left alone, Jetty believes every peer, the first address of the list, and headers that few proxies remove. */
    private static final class Forwarded extends ForwardedRequestCustomizer {

        @Override
        public Request customize(Request request, HttpFields.Mutable responseHeaders) {
            if (!Proxies.isTrusted(request.getConnectionMetaData().getRemoteSocketAddress())) {
                return request;
            }
            HttpFields.Mutable headers = HttpFields.build();
            request.getHeaders().stream()
                    .filter(field -> !field.getLowerCaseName()
                            .matches("forwarded|x-forwarded-(for|server)|x-proxied-https|proxy-(ssl-id|auth-cert)"))
                    .forEach(headers::add);
            if (request.getHeaders().contains(Proxies.FOR)) {
                String client = Proxies.client(request.getHeaders().getValuesList(Proxies.FOR));
                headers.put(
                        Proxies.FOR,
                        client.matches("[\\p{XDigit}.]*:.*:[\\p{XDigit}.]*") ? "[" + client + "]" : client);
            }
            return super.customize(
                    new Request.Wrapper(request) {
                        @Override
                        public HttpFields getHeaders() {
                            return headers;
                        }
                    },
                    responseHeaders);
        }
    }
}
