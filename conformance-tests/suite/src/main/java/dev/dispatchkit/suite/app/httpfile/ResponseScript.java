package dev.dispatchkit.suite.app.httpfile;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What one of IntelliJ's response scripts does. No script is run, so only two sorts are accepted: checks, which are
 * skipped, and {@code client.global.set} of a part of the response.
 *
 * @param globals the variables that it sets
 * @param hasChecks whether it has anything else
 */
record ResponseScript(Map<String, AnswerValue> globals, boolean hasChecks) {
    private static final String QUOTED = "(?:\"[^\"\\\\\\n]*+\"|'[^'\\\\\\n]*+')";
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|(//[^\\n]*+|/\\*(?s:.)*?\\*/)");

    /** A whole statement that sets a variable to a field of the body, a header or a JSONPath. */
    private static final Pattern SET =
            Pattern.compile("(?m)(?<=^|[;{}])[ \\t]*+client\\.global\\.set\\(\\s*+(?<name>" + QUOTED + ")\\s*+,\\s*+(?:"
                    + "response\\.body(?<steps>(?:\\.[\\w$]++|\\[\\d++]|\\[" + QUOTED + "])*+)"
                    + "|response\\.headers\\.valueOf\\((?<header>" + QUOTED + ")\\)"
                    + "|jsonPath\\(response\\.body,\\s*+(?<path>" + QUOTED + ")\\)"
                    + ")\\s*+\\)[ \\t]*+(?=[;}]|$)");

    private static final Pattern CHECK =
            Pattern.compile("(client\\.(test|assert|log)|console\\.log)\\s*\\(\\)|(var|let|const)\\s.*");
    private static final Pattern EFFECT = Pattern.compile(
            "\\bclient\\b(?!\\.(test|assert|log|global\\.get)\\b)|\\b(request|import|require|eval|Function|exec\\w*|spawn\\w*|sleep|await)\\b(?<!\\.request)"
                    + "|response\\.body[\\w.\\[\\]]*+\\s*+=(?!=)");
    private static final Pattern BRANCH = Pattern.compile("\\b(if|else|for|while|switch|try|return|throw)\\b");
    private static final Pattern FUNCTION = Pattern.compile("\\bfunction\\b|=>");
    private static final Pattern TEST = Pattern.compile("client\\.test\\b");

    static ResponseScript parse(String text, String place) {
        String code = STRING_OR_COMMENT
                .matcher(text)
                .replaceAll(found -> found.group(1) == null ? Matcher.quoteReplacement(found.group()) : " ");
        Map<String, AnswerValue> globals = new HashMap<>();
        Matcher set = SET.matcher(code);
        while (set.find()) {
            globals.put(unquoted(set.group("name")), valueIn(set, place));
        }
        String rest =
                STRING_OR_COMMENT.matcher(SET.matcher(code).replaceAll("")).replaceAll("0");
        List<String> statements = outermostStatements(rest);
        // A variable that is set only under some condition cannot be known without running the script.
        boolean conditional = BRANCH.matcher(rest).find()
                || FUNCTION.matcher(rest).results().count()
                        > TEST.matcher(rest).results().count();
        if (EFFECT.matcher(rest).find()
                || !statements.stream().allMatch(CHECK.asMatchPredicate())
                || (conditional && !globals.isEmpty())) {
            throw new NoVerdictException(
                    place
                            + ": dispatchkit runs no script, and this one does more than check the response or copy a part of it."
                            + " It can have client.test, client.assert, client.log, and client.global.set(\"id\", response.body.id).");
        }
        return new ResponseScript(globals, !statements.isEmpty());
    }

    private static AnswerValue valueIn(Matcher set, String place) {
        if (set.group("header") != null) {
            return new AnswerValue.Header(unquoted(set.group("header")));
        }
        if (set.group("path") != null) {
            return AnswerValue.InJson.of(unquoted(set.group("path")), place);
        }
        return set.group("steps").isEmpty()
                ? new AnswerValue.WholeBody()
                : AnswerValue.InJson.of("$" + set.group("steps"), place);
    }

    private static String unquoted(String literal) {
        return literal.substring(1, literal.length() - 1);
    }

    /** The statements of the script, with everything between brackets left out. */
    private static List<String> outermostStatements(String code) {
        StringBuilder outline = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < code.length(); i++) {
            char c = code.charAt(i);
            depth -= ")]}".indexOf(c) < 0 ? 0 : 1;
            if (depth <= 0) {
                outline.append(c);
            }
            depth += "([{".indexOf(c) < 0 ? 0 : 1;
        }
        return Stream.of(outline.toString().split("[;\\n]", -1))
                .map(String::strip)
                .filter(statement -> !statement.isEmpty())
                .toList();
    }
}
