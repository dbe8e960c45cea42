package org.layerfem.output;

import java.util.List;
import java.util.stream.Collectors;

/** Tables in GitHub's Markdown. */
final class MarkdownTables {
    private MarkdownTables() {}

    static String render(String title, List<Table> tables) {
        StringBuilder text = new StringBuilder("# ").append(escape(title)).append('\n');
        for (Table table : tables) {
            text.append("\n## ")
                    .append(escape(table.caption().text()))
                    .append("\n\n| ")
                    .append(table.corner().text())
                    .append(" |");
            for (int pair = 0; pair < table.pairs(); pair++) {
                int column = pair;
                String heading = table.headings().stream()
                        .map(row -> row.get(column).text())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                text.append(' ').append(escape(heading)).append(" | rate |");
            }
            text.append("\n|").append("---:|".repeat(1 + 2 * table.pairs())).append('\n');
            table.rows()
                    .forEach(row -> text.append("| ")
                            .append(row.label().text())
                            .append(" | ")
                            .append(String.join(" | ", row.cells()))
                            .append(" |\n"));
            for (int note = 0; note < table.notes().size(); note++) {
                text.append("\n(")
                        .append(note + 1)
                        .append(") ")
                        .append(escape(table.notes().get(note)))
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** Entities for the signs of HTML, as not every renderer takes a backslash before those. */
    private static String escape(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]|#~$]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
