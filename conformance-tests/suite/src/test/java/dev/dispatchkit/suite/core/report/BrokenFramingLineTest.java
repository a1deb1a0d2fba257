package dev.dispatchkit.suite.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenFramingLineTest {
    @ParameterizedTest
    @CsvSource({"http://my_app:8080, nc -N my_app 8080", "https://[::1], ncat --ssl ::1 443"})
    void goesToEveryHostThatTheSuiteTakes(String origin, String sender) {
        Request cut = Request.post("/a").untypedBody("some").cutShort();
        assertThat(Shell.curl(new Exchange("POST", origin + "/a", cut.headers(), cut.body(), null)))
                .isEqualTo("printf %s $'POST /a HTTP/1.1\\r\\nContent-Length: 104\\r\\n\\r\\nsome' | " + sender);
    }
}
