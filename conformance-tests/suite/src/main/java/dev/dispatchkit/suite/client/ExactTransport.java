package dev.dispatchkit.suite.client;

import dev.dispatchkit.suite.http.Headers;
import java.io.IOException;
import org.apache.http.ConnectionReuseStrategy;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.HttpException;
import org.apache.http.HttpRequest;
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

/**
 * The HTTP client that REST-Assured is given, for one exchange. REST-Assured rewrites paths and adds or amends headers
 * whatever its settings, so the target and the header lines are put back here. Retries, redirects, cookies and
 * authentication live in the request director that this class replaces.
 */
@SuppressWarnings("deprecation") // REST-Assured accepts only this generation of the client.
final class ExactTransport extends DefaultHttpClient {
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
        return (host, request, context) -> wire.exchange(restore(request));
    }

    private HttpEntityEnclosingRequest restore(HttpRequest built) {
        HttpEntityEnclosingRequest exact =
                new BasicHttpEntityEnclosingRequest(built.getRequestLine().getMethod(), target, HttpVersion.HTTP_1_1);
        headers.lines().forEach(line -> exact.addHeader(line.name(), line.value()));
        if (built instanceof HttpEntityEnclosingRequest enclosing) {
            exact.setEntity(enclosing.getEntity());
        }
        return exact;
    }
}
