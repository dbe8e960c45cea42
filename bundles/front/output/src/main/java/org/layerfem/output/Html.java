package org.layerfem.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pieces of the report's page. Every text passes through {@link #escape}. */
final class Html {
    private Html() {}

    /** Also fit for XML, which forbids most control characters. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
    }

    /** Plain-text mathematics, such as {@code u - uN}, with real superscripts. */
    static String mathematics(String text) {
        return escape(text)
                .replaceAll("u(2?N)\\b", "u<sup>$1</sup>")
                .replace(" - ", " − ")
                .replaceAll("\\beps\\b", "ε");
    }

    static String facts(Map<String, String> facts) {
        StringBuilder html = new StringBuilder("<dl>");
        facts.forEach((name, value) -> html.append("<dt>")
                .append(escape(name))
                .append("</dt><dd>")
                .append(escape(value))
                .append("</dd>"));
        return html.append("</dl>\n").toString();
    }

    static String grid(List<String> headings, Stream<List<String>> rows) {
        return "<div class=\"scroll\"><table class=\"plain\"><thead>" + row("th", headings) + "</thead><tbody>"
                + rows.map(cells -> row("td", cells)).collect(Collectors.joining()) + "</tbody></table></div>\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    static String table(Table table) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table class=\"errors\"><thead>");
        for (int row = 0; row < table.headings().size(); row++) {
            html.append("<tr><th>")
                    .append(
                            row == table.groupRows()
                                    ? mathematics(table.corner().text())
                                    : "")
                    .append("</th>");
            table.spans(row)
                    .forEach(span -> html.append("<th colspan=\"")
                            .append(2 * span.pairs())
                            .append("\">")
                            .append(mathematics(span.label().text()))
                            .append("</th>"));
            html.append("</tr>\n");
        }
        html.append("</thead><tbody>");
        for (int k = 0; k < table.rows().size(); k++) {
            Table.Row row = table.rows().get(k);
            html.append(table.isSummary(k) ? "</tbody><tbody>" : "")
                    .append(row(
                            "td",
                            Stream.concat(Stream.of(row.label().text()), row.cells().stream())
                                    .toList()));
        }
        html.append("</tbody></table>");
        for (int note = 0; note < table.notes().size(); note++) {
            html.append("<p class=\"warning\">(")
                    .append(note + 1)
                    .append(") ")
                    .append(escape(table.notes().get(note)))
                    .append("</p>");
        }
        return html.append("</div>\n").toString();
    }
}
