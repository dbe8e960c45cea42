package org.layerfem.casefile;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the backslashes of TeX in a title. TOML would make control characters of those in {@code \epsilon} and {@code \beta}. */
final class TitleBackslashes {
    private static final Pattern TITLE = Pattern.compile(
            "^\\h*[\"']?title[\"']?\\h*=\\h*(?:\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\")",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL);

    /** What is meant as TOML wherever it stands: a backslash, a quote, a character's code, or a line that goes on. */
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:[\\\\\"]|x\\p{XDigit}{2}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|\\h*\\n)");

    /** A tab or a line end, unless it begins one of TeX's common words. */
    private static final Pattern WHITE_SPACE =
            Pattern.compile("\\\\(?!(?:theta|tau|times|nu|nabla|rho)(?![a-z])|text[a-z]*\\{)[tnr]");

    private TitleBackslashes() {}

    /** The document, with those backslashes doubled. */
    static String doubled(String document) {
        return TITLE.matcher(document).replaceFirst(title -> Matcher.quoteReplacement(doubledIn(title.group())));
    }

    static String doubledIn(String title) {
        StringBuilder text = new StringBuilder();
        Matcher escape = ESCAPE.matcher(title);
        Matcher whiteSpace = WHITE_SPACE.matcher(title);
        int lastDollar = title.lastIndexOf('$');
        boolean mathematics = false;
        for (int k = 0; k < title.length(); k++) {
            char c = title.charAt(k);
            text.append(c);
            if (c == '$') {
                mathematics = !mathematics && k < lastDollar;
            } else if (c == '\\') {
                boolean toml = escape.region(k, title.length()).lookingAt()
                        || (!mathematics && whiteSpace.region(k, title.length()).lookingAt());
                text.append(toml ? title.charAt(++k) : '\\');
            }
        }
        return text.toString();
    }
}
