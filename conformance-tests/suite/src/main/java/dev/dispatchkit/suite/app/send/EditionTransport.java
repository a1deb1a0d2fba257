package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;

/** Names an {@link Edition} in each request that it carries. */
record EditionTransport(Transport inner, Edition edition) implements Transport {
    @Override
    public BaseUrl base() {
        return inner.base();
    }

    @Override
    public Exchange send(Request request) throws NoAnswerException {
        return inner.send(request.header(Edition.HEADER, edition.toHeader()));
    }

    @Override
    public Exchange send(Request request, byte[] body) throws NoAnswerException {
        return inner.send(request.header(Edition.HEADER, edition.toHeader()), body);
    }

    @Override
    public Transport polite() {
        return inner.polite().asking(edition);
    }
}
