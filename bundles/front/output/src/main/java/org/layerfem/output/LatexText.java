package org.layerfem.output;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Any text as pdflatex can set it with no package. */
final class LatexText {
    private static final Map<Integer, String> MATHEMATICS = table("""
            α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta ι\\iota κ\\kappa
            λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ϖ\\varpi ρ\\rho ϱ\\varrho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon
            φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta ∆\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma
            Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega ℓ\\ell −- ·\\cdot ×\\times ÷\\div ±\\pm ∇\\nabla ∂\\partial ∞\\infty ∫\\int
            ≤\\leq ≥\\geq ≠\\neq ≈\\approx ≪\\ll ≫\\gg →\\to ∈\\in √\\surd ′' °^\\circ
            ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁻^- ⁺^+ ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9""");

    private static final Map<Integer, String> TEXT = table("""
            #\\# $\\$ %\\% &\\& _\\_ {\\{ }\\} \\\\textbackslash{} ^\\textasciicircum{} ~\\textasciitilde{} <\\textless{}
            >\\textgreater{} |\\textbar{} "'' ”'' “`` ‘' ’' –-- —-- …\\dots{} §\\S{} ¡!` ¿?`
            ı\\i{} ȷ\\j{} ł\\l{} Ł\\L{} œ\\oe{} Œ\\OE{} ĳij ĲIJ
            ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX""");

    /** The default fonts lack these, and the ogonek. LaTeX's T1 fonts have them. */
    private static final Map<Integer, String> IN_T1 = table("""
            Ð\\DH ð\\dh Þ\\TH þ\\th Đ\\DJ đ\\dj Ŋ\\NG ŋ\\ng «\\guillemotleft »\\guillemotright „\\quotedblbase""");

    private static final Map<Integer, String> ABOVE = table("""
            \u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\" \u030a\\r \u030b\\H \u030c\\v""");

    private static final int OGONEK = 0x328;
    private static final Map<Integer, String> BELOW =
            table("\u0323\\d \u0326\\textcommabelow \u0327\\c \u0328\\k \u0331\\b");

    private LatexText() {}

    /** Each word is a character, and then what stands for it. */
    private static Map<Integer, String> table(String words) {
        Map<Integer, String> table = new HashMap<>();
        for (String word : words.split("[ \n]", -1)) {
            table.put(word.codePointAt(0), word.substring(1));
        }
        return table;
    }

    static String escape(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(LatexText::escape)
                .collect(Collectors.joining());
    }

    /** A character that pdflatex has no glyph for would stop it, and is written as its code. */
    private static String escape(int c) {
        if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
            return " ";
        }
        if (MATHEMATICS.containsKey(c)) {
            return "$" + MATHEMATICS.get(c) + "$";
        }
        if (IN_T1.containsKey(c)) {
            return inT1(IN_T1.get(c));
        }
        if (TEXT.containsKey(c) || c < 0x7f || (c >= 'À' && c <= 'ÿ')) {
            return TEXT.getOrDefault(c, Character.toString(c));
        }
        return accented(c).orElseGet(() -> String.format(Locale.ROOT, "{[U+%04X]}", c));
    }

    /** A Latin letter with one accent below it, one above it, or both. TeX cannot stack two above. */
    private static Optional<String> accented(int c) {
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        int last = parts.charAt(parts.length() - 1);
        String above = ABOVE.get(last);
        String rest = parts.substring(0, parts.length() - (above == null ? 0 : 1));
        String below = rest.length() == 2 ? BELOW.get((int) rest.charAt(1)) : null;
        if (rest.length() != (below == null ? 1 : 2) || !rest.matches("[A-Za-zÆæØø].?")) {
            return Optional.empty();
        }
        String letter = rest.substring(0, 1);
        if (above != null) {
            letter = above + "{" + (letter.equals("i") || letter.equals("j") ? "\\" : "") + letter + "}";
        }
        if (below != null) {
            letter = below + "{" + letter + "}";
        }
        return Optional.of(parts.indexOf(OGONEK) >= 0 ? inT1(letter) : letter);
    }

    private static String inT1(String text) {
        return "{\\fontencoding{T1}\\selectfont" + text + "}";
    }
}
