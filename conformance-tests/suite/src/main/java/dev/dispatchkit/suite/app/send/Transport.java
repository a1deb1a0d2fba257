package dev.dispatchkit.suite.app.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;

/** Carries a request to the application. Tests replace it with recorded replies. */
public interface Transport {
    /** The URL below which the targets of requests lie. */
    BaseUrl base();

    Exchange send(Request request, byte[] body) throws NoAnswerException;

    default Exchange send(Request request) throws NoAnswerException {
        return send(request, request.body().getBytes(UTF_8));
    }

    /** The same transport, which waits and tries again when it is answered with 429. */
    default Transport polite() {
        return this;
    }

    /** The same transport, which asks the inspector for this edition in every request. */
    default Transport asking(Edition edition) {
        return new EditionTransport(this, edition);
    }

    static Transport of(Client client) {
        return new Transport() {
            @Override
            public BaseUrl base() {
                return client.base();
            }

            @Override
            public Exchange send(Request request) throws NoAnswerException {
                return client.sendInBulk(request);
            }

            @Override
            public Exchange send(Request request, byte[] body) throws NoAnswerException {
                return client.sendInBulk(request, body);
            }

            @Override
            public Transport polite() {
                return of(client.polite());
            }
        };
    }
}
