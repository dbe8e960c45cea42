package org.layerfem.formula;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.layerfem.api.model.InputException;

/** Cuts a formula into numbers, names and signs. */
final class Lexer {
    /** The kinds of token. */
    enum Kind {
        NUMBER,
        NAME,
        SIGN,
        END
    }

    /** A token, with its start in the text. */
    record Token(Kind kind, String text, int position) {
        boolean is(String sign) {
            return kind == Kind.SIGN && text.equals(sign);
        }
    }

    private static final List<String> LONG_SIGNS =
            List.of("**", ".*", "./", ".^", "<=", ">=", "==", "!=", "~=", "&&", "||");
    private static final Map<String, String> SAME_SIGN = Map.of("**", "^", ".*", "*", "./", "/", ".^", "^", "~=", "!=");
    private static final Set<String> MODULES = Set.of("np", "numpy", "math", "Math", "sp", "sympy");
    private static final int SHOWN = 30;

    private final String text;
    private int position;

    Lexer(String text) {
        this.text = text;
    }

    static boolean isName(String name) {
        return !name.isEmpty()
                && startsName(name.charAt(0))
                && name.chars().allMatch(c -> startsName((char) c) || isDigit((char) c));
    }

    Token next() {
        while (Character.isWhitespace(peek(0))) {
            position++;
        }
        int start = position;
        if (position == text.length()) {
            return new Token(Kind.END, "", start);
        }
        if (isDigit(peek(0)) || (peek(0) == '.' && isDigit(peek(1)))) {
            return number();
        }
        if (startsName(peek(0))) {
            String name = name();
            if (MODULES.contains(name) && peek(0) == '.' && startsName(peek(1))) {
                position++;
                name = name();
            }
            return new Token(Kind.NAME, name, start);
        }
        for (String sign : LONG_SIGNS) {
            if (text.startsWith(sign, position)) {
                position += 2;
                return new Token(Kind.SIGN, SAME_SIGN.getOrDefault(sign, sign), start);
            }
        }
        position += Character.charCount(text.codePointAt(position));
        return new Token(Kind.SIGN, text.substring(start, position), start);
    }

    /** Whether a comma at this position stands between two digits. */
    boolean isDecimalComma(int at) {
        return at > 0 && at + 1 < text.length() && isDigit(text.charAt(at - 1)) && isDigit(text.charAt(at + 1));
    }

    InputException error(int at, String reason) {
        String around = (at > SHOWN ? "..." : "")
                + text.substring(Math.max(0, at - SHOWN), Math.min(text.length(), at + SHOWN))
                + (at + SHOWN < text.length() ? "..." : "");
        return new InputException("", reason + " (character " + (at + 1) + " of \"" + around + "\")");
    }

    private String name() {
        int start = position;
        while (startsName(peek(0)) || isDigit(peek(0))) {
            position++;
        }
        return text.substring(start, position);
    }

    private Token number() {
        int start = position;
        skipDigits();
        if (peek(0) == '.') {
            position++;
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            position += 1 + sign;
            skipDigits();
        }
        return new Token(Kind.NUMBER, text.substring(start, position), start);
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            position++;
        }
    }

    private char peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean startsName(char c) {
        return Character.isLetter(c) || c == '_';
    }
}
