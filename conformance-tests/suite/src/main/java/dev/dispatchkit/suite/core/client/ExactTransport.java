package dev.dispatchkit.suite.core.client;

import dev.dispatchkit.suite.core.http.Headers;
import java.io.IOException;
import org.apache.http.ConnectionReuseStrategy;
import org.apache.http.HttpEntity;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.HttpException;
import org.apache.http.HttpResponse;
import org.apache.http.HttpVersion;
import org.apache.http.client.AuthenticationStrategy;
import org.apache.http.client.HttpRequestRetryHandler;
import org.apache.http.client.RedirectStrategy;
import org.apache.http.client.RequestDirector;
import org.apache.http.client.UserTokenHandler;
import org.apache.http.conn.ClientConnectionManager;
import org.apache.http.conn.ConnectionKeepAliveStrategy;
import org.apache.http.conn.routing.HttpRoutePlanner;
import org.apache.http.conn.scheme.SchemeRegistry;
import org.apache.http.impl.client.DefaultHttpClient;
import org.apache.http.impl.conn.BasicClientConnectionManager;
import org.apache.http.message.BasicHttpEntityEnclosingRequest;
import org.apache.http.params.HttpParams;
import org.apache.http.protocol.HttpProcessor;
import org.apache.http.protocol.HttpRequestExecutor;
import org.jspecify.annotations.Nullable;

/** Sends one request as it was written. REST-Assured rewrites paths and adds or amends headers whatever its settings, so the target and the header lines are put back here. */
final class ExactTransport {
    /** Takes a request to its answer. */
    interface Line {
        HttpResponse exchange(HttpEntityEnclosingRequest request) throws IOException, HttpException;
    }

    private final Line wire;
    private final String target;
    private final Headers headers;

    ExactTransport(Line wire, String target, Headers headers) {
        this.wire = wire;
        this.target = target;
        this.headers = headers;
    }

    HttpResponse exchange(String method, @Nullable HttpEntity body) throws IOException, HttpException {
        HttpEntityEnclosingRequest exact = new BasicHttpEntityEnclosingRequest(method, target, HttpVersion.HTTP_1_1);
        headers.lines().forEach(line -> exact.addHeader(line.name(), line.value()));
        exact.setEntity(body);
        return wire.exchange(exact);
    }

    /** The HTTP client for REST-Assured. Retries, redirects, cookies and authentication live in the request director that it replaces. */
    @SuppressWarnings("deprecation") // REST-Assured accepts only this generation of the client.
    DefaultHttpClient asClient() {
        return new DefaultHttpClient() {
            /** Never used to connect. The default one would set up TLS for every exchange. */
            @Override
            protected ClientConnectionManager createClientConnectionManager() {
                return new BasicClientConnectionManager(new SchemeRegistry());
            }

            @Override
            protected RequestDirector createClientRequestDirector(
                    HttpRequestExecutor executor,
                    ClientConnectionManager connections,
                    ConnectionReuseStrategy reuse,
                    ConnectionKeepAliveStrategy keepAlive,
                    HttpRoutePlanner routes,
                    HttpProcessor processor,
                    HttpRequestRetryHandler retries,
                    RedirectStrategy redirects,
                    AuthenticationStrategy targetAuthentication,
                    AuthenticationStrategy proxyAuthentication,
                    UserTokenHandler tokens,
                    HttpParams parameters) {
                return (host, built, context) -> exchange(
                        built.getRequestLine().getMethod(),
                        built instanceof HttpEntityEnclosingRequest enclosing ? enclosing.getEntity() : null);
            }
        };
    }
}
