package dev.dispatchkit.suite.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits a text into the words that another text has too, in the same order, and the words that it lacks. */
final class WordDiff {
    /** Beyond this many pairs of words, the whole text counts as different. */
    private static final int MAX_PAIRS = 250_000;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_-]+|.", Pattern.DOTALL);

    record Piece(String text, boolean differs) {}

    private WordDiff() {}

    /** The pieces, which together are the first text. */
    static List<Piece> of(String text, String other) {
        List<String> words = wordsOf(text);
        List<String> others = wordsOf(other);
        if ((long) words.size() * others.size() > MAX_PAIRS) {
            return List.of(new Piece(text, !text.equals(other)));
        }
        int[][] common = longestCommon(words, others);
        List<Piece> pieces = new ArrayList<>();
        int j = 0;
        for (int i = 0; i < words.size(); i++) {
            while (j < others.size() && !words.get(i).equals(others.get(j)) && common[i][j + 1] > common[i + 1][j]) {
                j++;
            }
            boolean shared = j < others.size() && words.get(i).equals(others.get(j));
            j += shared ? 1 : 0;
            append(pieces, words.get(i), !shared);
        }
        return pieces;
    }

    private static List<String> wordsOf(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    /** For each pair of positions, how many words the rests of the two lists have in common. */
    private static int[][] longestCommon(List<String> words, List<String> others) {
        int[][] common = new int[words.size() + 1][others.size() + 1];
        for (int i = words.size() - 1; i >= 0; i--) {
            for (int j = others.size() - 1; j >= 0; j--) {
                common[i][j] = words.get(i).equals(others.get(j))
                        ? common[i + 1][j + 1] + 1
                        : Math.max(common[i + 1][j], common[i][j + 1]);
            }
        }
        return common;
    }

    /** A shared space between two words that differ is marked too, so that they read as one phrase. */
    private static void append(List<Piece> pieces, String word, boolean differs) {
        int last = pieces.size() - 1;
        if (differs
                && last > 0
                && !pieces.get(last).differs()
                && pieces.get(last).text().isBlank()) {
            append(pieces, pieces.remove(last).text() + word, true);
        } else if (last >= 0 && pieces.get(last).differs() == differs) {
            pieces.set(last, new Piece(pieces.get(last).text() + word, differs));
        } else {
            pieces.add(new Piece(word, differs));
        }
    }
}
