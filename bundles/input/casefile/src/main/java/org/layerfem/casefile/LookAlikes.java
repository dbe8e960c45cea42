package org.layerfem.casefile;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what word processors and PDF files make of quotes, minus signs and spaces. Every line keeps its number. */
final class LookAlikes {
    /** A comment, or a string that TOML can read. */
    private static final String SOUND = "#[^\\n]*+|\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}|'''.*?'{3,5}"
            + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'";

    private static final Pattern PIECE = Pattern.compile(
            "(" + SOUND + ")|[“”„\"]([^“”„\"\\n]*+)[“”„\"]|[‘’']([^‘’'\\n]*+)[‘’']|[^#\"'“”„‘’\\n]++", Pattern.DOTALL);

    private LookAlikes() {}

    /** Leaves comments and the contents of strings as they are. */
    static String replaceInSyntax(String text) {
        return PIECE.matcher(text).replaceAll(piece -> Matcher.quoteReplacement(plain(piece)));
    }

    private static String plain(MatchResult piece) {
        if (piece.group(1) != null) {
            return piece.group();
        }
        if (piece.group(2) != null) {
            return '"' + piece.group(2) + '"';
        }
        return piece.group(3) != null ? "'" + piece.group(3) + "'" : replaceEverywhere(piece.group());
    }

    static String replaceEverywhere(String text) {
        return text.replaceAll("[“”„]", "\"")
                .replaceAll("[‘’]", "'")
                .replaceAll("[−–]", "-")
                .replaceAll("\\h", " ")
                .replaceAll("(?m)^ *ε *=", "eps =");
    }
}
