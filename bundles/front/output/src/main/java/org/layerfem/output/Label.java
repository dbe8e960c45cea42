package org.layerfem.output;

import java.util.Map;
import org.layerfem.api.Measure;
import org.layerfem.notation.Numbers;

/** Words for a reader, as plain text and as LaTeX. */
record Label(String text, String latex) {
    static Label of(String text) {
        return new Label(text, LatexText.escape(text));
    }

    static Label eps(double eps) {
        String number = Numbers.full(eps);
        int e = number.indexOf('e');
        String mantissa = e < 0 ? number : number.substring(0, e);
        return new Label(
                number,
                "$"
                        + (e < 0
                                ? number
                                : (mantissa.equals("1") ? "" : mantissa + "\\cdot") + "10^{" + number.substring(e + 1)
                                        + "}")
                        + "$");
    }

    Label then(Label next) {
        return new Label(text + next.text, latex + next.latex);
    }

    /** The mathematics of a measure. Operators of the paper get its symbols; the others are named in a row below. */
    static Label of(Measure measure) {
        String interpolant = Map.of("vertex-edge-cell", "\\pi_p^N", "gauss-lobatto", "I_p^N", "equidistant", "J_p^N")
                .getOrDefault(measure.operator(), "I");
        String improved = Map.of("vertex-edge-cell", "P_{\\mathrm{vec}}", "gauss-lobatto", "P_{\\mathrm{GL}}")
                        .getOrDefault(measure.operator(), "P")
                + "u^N";
        Label difference = switch (measure.kind()) {
            case SOLUTION -> new Label("u - uN", "u-u^N");
            case CLOSENESS -> new Label("Iu - uN", interpolant + "u-u^N");
            case POSTPROCESSED -> new Label("u - PuN", "u-" + improved);
            case ESTIMATE ->
                measure.operator().equals(Measure.DOUBLE_MESH)
                        ? new Label("u2N - uN", "u^{2N}-u^N")
                        : new Label("PuN - uN", improved + "-u^N");
        };
        String triple = "|\\!|\\!|";
        String norm = switch (measure.norm()) {
            case "energy" -> triple + difference.latex + triple + "_\\varepsilon";
            case "l2" -> "\\|" + difference.latex + "\\|_0";
            case "h1" -> "|" + difference.latex + "|_1";
            case "max" -> "\\|" + difference.latex + "\\|_\\infty";
            default ->
                triple + difference.latex + triple + "_{\\mbox{\\scriptsize " + LatexText.escape(measure.norm()) + "}}";
        };
        return new Label(difference.text, "$" + norm + "$");
    }
}
