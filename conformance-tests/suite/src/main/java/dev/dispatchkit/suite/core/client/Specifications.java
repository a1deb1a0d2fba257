package dev.dispatchkit.suite.core.client;

import io.restassured.authentication.NoAuthScheme;
import io.restassured.config.DecoderConfig;
import io.restassured.config.HttpClientConfig;
import io.restassured.config.RestAssuredConfig;
import io.restassured.internal.RequestSpecificationImpl;
import io.restassured.internal.ResponseParserRegistrar;
import io.restassured.internal.ResponseSpecificationImpl;
import io.restassured.internal.TestSpecificationImpl;
import io.restassured.internal.log.LogRepository;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;

/**
 * The one place that uses REST-Assured's internal classes. Each of its public ways to begin a request takes filters,
 * credentials and expectations from static fields, which a user's own tests may have set.
 */
final class Specifications {
    private static final RestAssuredConfig NO_DECODING =
            new RestAssuredConfig().decoderConfig(DecoderConfig.decoderConfig().noContentDecoders());

    private Specifications() {}

    static RequestSpecification isolated(ExactTransport transport) {
        RestAssuredConfig config =
                NO_DECODING.httpClient(HttpClientConfig.httpClientConfig().httpClientFactory(transport::asClient));
        LogRepository log = new LogRepository();
        return new TestSpecificationImpl(
                        new RequestSpecificationImpl(
                                "http://localhost",
                                -1,
                                "",
                                new NoAuthScheme(),
                                new ArrayList<>(),
                                null,
                                false,
                                config,
                                log,
                                null,
                                true,
                                true),
                        new ResponseSpecificationImpl("", null, new ResponseParserRegistrar(), config, log))
                .getRequestSpecification();
    }
}
