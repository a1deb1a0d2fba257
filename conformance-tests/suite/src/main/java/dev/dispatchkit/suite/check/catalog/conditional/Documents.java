package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.rule.Answers.hasBody;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.put;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** The fixture's documents with validators, and the values that the rules of {@code conditional} ask them with. */
public final class Documents {
    static final String ENTITY = "/conformance/conditional/entity/";
    static final String CHECKED = "/conformance/conditional/checked/";
    static final String FILTERED = "/conformance/conditional/filtered/";
    static final String FILE = "/conformance/files/alphabet.txt";

    static final String IF_MATCH = "If-Match";
    static final String IF_NONE_MATCH = "If-None-Match";
    static final String IF_MODIFIED_SINCE = "If-Modified-Since";
    static final String IF_UNMODIFIED_SINCE = "If-Unmodified-Since";

    static final String TAG = "\"v1\"";
    static final String WEAK_TAG = "W/\"v1\"";
    static final String OTHER_TAG = "\"other\"";
    static final String EARLIER = "Thu, 04 Mar 2021 10:20:29 GMT";
    static final String MODIFIED = "Thu, 04 Mar 2021 10:20:30 GMT";
    public static final String LATER = "Fri, 05 Mar 2021 08:00:00 GMT";

    /** The document itself, as without any condition. */
    static final Check FULL = Check.all(status(200), hasBody());

    private Documents() {}

    /** A GET with these header names and values, for a returned entity and for an explicit check. */
    static List<Input> bothWays(String kind, String... headers) {
        return variantBothWays("", kind, headers);
    }

    static List<Input> variantBothWays(String variant, String kind, String... headers) {
        String prefix = variant.isEmpty() ? "" : variant + "-";
        return List.of(
                new Input(prefix + "entity", with(get(ENTITY + kind), headers)),
                new Input(prefix + "checked", with(get(CHECKED + kind), headers)));
    }

    /** A PUT to the handler that checks before it acts. */
    static Request write(String kind, String... headers) {
        return with(put(CHECKED + kind), headers);
    }

    private static Request with(Request bare, String... headers) {
        Request request = bare;
        for (int i = 0; i < headers.length; i += 2) {
            request = request.header(headers[i], headers[i + 1]);
        }
        return request;
    }
}
