package org.layerfem.formula;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names and signs that formulas know, with the spellings that come from MATLAB, Python and PDF files. */
final class Symbols {
    static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

    private static final Set<String> VARIABLES = Set.of("x", "y", "eps", "n", "p", "psi");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("ε", "eps"),
            Map.entry("ϵ", "eps"),
            Map.entry("epsilon", "eps"),
            Map.entry("π", "pi"),
            Map.entry("ψ", "psi"),
            Map.entry("arcsin", "asin"),
            Map.entry("arccos", "acos"),
            Map.entry("arctan", "atan"),
            Map.entry("arctan2", "atan2"),
            Map.entry("arcsinh", "asinh"),
            Map.entry("arccosh", "acosh"),
            Map.entry("arctanh", "atanh"),
            Map.entry("minimum", "min"),
            Map.entry("maximum", "max"),
            Map.entry("fabs", "abs"),
            Map.entry("where", "if"),
            Map.entry("ln", "log"));
    private static final Map<String, String> SIGNS = Map.ofEntries(
            Map.entry("−", "-"),
            Map.entry("–", "-"),
            Map.entry("‐", "-"),
            Map.entry("‑", "-"),
            Map.entry("·", "*"),
            Map.entry("⋅", "*"),
            Map.entry("∙", "*"),
            Map.entry("×", "*"),
            Map.entry("∗", "*"),
            Map.entry("÷", "/"),
            Map.entry("∕", "/"),
            Map.entry("ˆ", "^"),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("≠", "!="),
            Map.entry("√", "sqrt"));

    private Symbols() {}

    static String canonical(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return SPELLINGS.getOrDefault(lower, lower);
    }

    static boolean isReserved(String name) {
        String plain = SPELLINGS.getOrDefault(name, name);
        return VARIABLES.contains(plain) || CONSTANTS.containsKey(plain);
    }

    /** The text on one line, without the semicolon that ends a MATLAB statement. */
    static String tidy(String text) {
        String line = text.replace('\n', ' ').replace('\r', ' ').strip();
        return line.endsWith(";") ? line.substring(0, line.length() - 1) : line;
    }

    /** The text with typeset signs as ASCII, and each run of superscripts as a power. */
    static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        boolean raised = false;
        for (int point : (tidy(text) + " ").codePoints().toArray()) {
            int superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".indexOf(point);
            if (raised != (superscript >= 0)) {
                plain.append(raised ? ")" : "^(");
                raised = !raised;
            }
            String sign = Character.toString(point);
            if (raised) {
                plain.append("0123456789-".charAt(superscript));
            } else if (Character.isSpaceChar(point) || Character.getType(point) == Character.FORMAT) {
                plain.append(' ');
            } else if (point > Character.MAX_VALUE && Character.isLetter(point)) {
                // Mathematical italics, as PDF files hold them.
                plain.append(Normalizer.normalize(sign, Normalizer.Form.NFKC));
            } else {
                plain.append(SIGNS.getOrDefault(sign, sign));
            }
        }
        return plain.toString().strip();
    }
}
