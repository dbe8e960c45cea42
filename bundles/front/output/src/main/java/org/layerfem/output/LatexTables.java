package org.layerfem.output;

import java.util.List;

/** Tables for {@code \input}. They need the package booktabs and nothing else. */
final class LatexTables {
    /** LaTeX holds only so many floats at a time. */
    private static final int FLOATS_PER_FLUSH = 12;

    private LatexTables() {}

    static String render(String title, List<Table> tables) {
        StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs}.\n");
        for (int k = 0; k < tables.size(); k++) {
            text.append(k > 0 && k % FLOATS_PER_FLUSH == 0 ? "\\clearpage\n" : "");
            add(title, tables.get(k), text);
        }
        return text.toString();
    }

    private static void add(String title, Table table, StringBuilder text) {
        text.append("\\begin{table}[htbp]\n\\centering")
                .append(
                        table.pairs() > 4
                                ? "\\scriptsize\\setlength{\\tabcolsep}{2pt}"
                                : "\\small\\setlength{\\tabcolsep}{4pt}");
        text.append("\n\\caption{")
                .append(LatexText.escape(title))
                .append(": ")
                .append(table.caption().latex())
                .append("}\n\\smallskip\n");
        text.append("\\begin{tabular}{r").append(" rr".repeat(table.pairs())).append("}\n\\toprule\n");
        for (int row = 0; row < table.headings().size(); row++) {
            text.append(row == table.groupRows() ? table.corner().latex() : "");
            table.spans(row)
                    .forEach(span -> text.append(" & \\multicolumn{")
                            .append(2 * span.pairs())
                            .append("}{c}{")
                            .append(span.label().latex())
                            .append('}'));
            text.append(" \\\\\n");
            for (Table.Span span : row < table.groupRows() ? table.spans(row) : List.<Table.Span>of()) {
                text.append("\\cmidrule(lr){")
                        .append(2 * span.first() + 2)
                        .append('-')
                        .append(2 * (span.first() + span.pairs()) + 1)
                        .append("}\n");
            }
        }
        for (int k = 0; k < table.rows().size(); k++) {
            Table.Row row = table.rows().get(k);
            text.append(k == 0 || table.isSummary(k) ? "\\midrule\n" : "")
                    .append(row.label().latex())
                    .append(" & ")
                    .append(String.join(" & ", row.cells()))
                    .append(" \\\\\n");
        }
        text.append("\\bottomrule\n\\end{tabular}\n");
        for (int note = 0; note < table.notes().size(); note++) {
            text.append("\\par (")
                    .append(note + 1)
                    .append(") ")
                    .append(LatexText.escape(table.notes().get(note)))
                    .append('\n');
        }
        text.append("\\end{table}\n");
    }
}
