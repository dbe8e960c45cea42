package org.layerfem.shell.console;

import java.util.ArrayList;
import java.util.List;
import org.jline.reader.CompletingParsedLine;

/**
 * The statement at the cursor, as words without their quotes. The last one ends at the cursor, and may be empty.
 * Gogo's own reading of an unfinished line fails on open quotes, and on names with spaces.
 */
record TypedLine(String line, int cursor, List<String> words, int rawWordLength, char openQuote)
        implements CompletingParsedLine {
    private static final char NO_QUOTE = 0;
    private static final String BEFORE_STATEMENT = ";|&({\n";
    private static final String BETWEEN_WORDS = BEFORE_STATEMENT + " \t<>)}";
    private static final String SPECIAL = BETWEEN_WORDS + "\\'\"$#[]*?";
    private static final String SPECIAL_IN_QUOTES = "\\'\"$";

    static TypedLine of(String line, int cursor) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = NO_QUOTE;
        int start = 0;
        for (int k = 0; k < cursor; k++) {
            char c = line.charAt(k);
            if (c == '\\' && quote != '\'') {
                word.append(++k < cursor ? line.substring(k, k + 1) : "");
            } else if (quote == NO_QUOTE ? c == '\'' || c == '"' : c == quote) {
                quote = quote == NO_QUOTE ? c : NO_QUOTE;
            } else if (quote != NO_QUOTE || BETWEEN_WORDS.indexOf(c) < 0) {
                word.append(c);
            } else {
                if (k > start) {
                    words.add(word.toString());
                }
                if (BEFORE_STATEMENT.indexOf(c) >= 0 || words.indexOf("=") == 1) {
                    words.clear();
                }
                word.setLength(0);
                start = k + 1;
            }
        }
        words.add(word.toString());
        return new TypedLine(line, cursor, List.copyOf(words), cursor - start, quote);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        String quote = openQuote == NO_QUOTE ? "" : String.valueOf(openQuote);
        String special = openQuote == NO_QUOTE ? SPECIAL : SPECIAL_IN_QUOTES;
        StringBuilder text = new StringBuilder(quote);
        // Gogo is sure of a backslash only outside quotes.
        candidate
                .chars()
                .forEach(c ->
                        text.append(special.indexOf(c) < 0 ? Character.toString(c) : quote + "\\" + (char) c + quote));
        return text.append(complete ? quote : "");
    }

    @Override
    public String word() {
        return words.get(wordIndex());
    }

    @Override
    public int wordIndex() {
        return words.size() - 1;
    }

    @Override
    public int wordCursor() {
        return word().length();
    }

    @Override
    public int rawWordCursor() {
        return rawWordLength;
    }
}
