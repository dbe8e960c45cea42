package org.layerfem.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tables for a terminal. */
final class TextTables {
    static final String GAP = "   ";
    private static final int RATE_WIDTH = 5;

    private TextTables() {}

    static String render(String title, List<Table> tables) {
        StringBuilder text = new StringBuilder(title).append('\n');
        tables.forEach(table -> add(table, text));
        return text.toString();
    }

    static String facts(Map<String, String> facts) {
        int width = facts.keySet().stream().mapToInt(String::length).max().orElse(0);
        StringBuilder text = new StringBuilder();
        facts.forEach((name, value) ->
                text.append(left(name, width)).append(GAP).append(value).append('\n'));
        return text.toString();
    }

    private static void add(Table table, StringBuilder text) {
        int labelWidth = table.rows().stream()
                .mapToInt(row -> row.label().text().length())
                .reduce(table.corner().text().length(), Math::max);
        int[] widths = pairWidths(table);
        String rule = "-".repeat(labelWidth + IntStream.of(widths).sum() + widths.length * GAP.length()) + "\n";
        text.append('\n').append(table.caption().text()).append('\n').append(rule);
        for (int row = 0; row < table.headings().size(); row++) {
            StringBuilder line = new StringBuilder(
                    right(row == table.groupRows() ? table.corner().text() : "", labelWidth));
            for (Table.Span span : table.spans(row)) {
                line.append(left(
                        GAP + span.label().text(),
                        IntStream.of(widths)
                                        .skip(span.first())
                                        .limit(span.pairs())
                                        .sum()
                                + span.pairs() * GAP.length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        for (int k = 0; k < table.rows().size(); k++) {
            Table.Row row = table.rows().get(k);
            StringBuilder line = new StringBuilder(right(row.label().text(), labelWidth));
            for (int pair = 0; pair < widths.length; pair++) {
                line.append(GAP).append(left(pair(row, pair), widths[pair]));
            }
            text.append(k == 0 || table.isSummary(k) ? rule : "")
                    .append(line.toString().stripTrailing())
                    .append('\n');
        }
        for (int note = 0; note < table.notes().size(); note++) {
            text.append('(')
                    .append(note + 1)
                    .append(") ")
                    .append(table.notes().get(note))
                    .append('\n');
        }
    }

    private static int[] pairWidths(Table table) {
        int[] widths = new int[table.pairs()];
        Arrays.setAll(
                widths,
                pair -> table.rows().stream()
                        .mapToInt(row -> pair(row, pair).length())
                        .max()
                        .orElse(0));
        for (int row = 0; row < table.headings().size(); row++) {
            for (Table.Span span : table.spans(row)) {
                widths[span.first()] =
                        Math.max(widths[span.first()], span.label().text().length() / span.pairs());
            }
        }
        return widths;
    }

    private static String pair(Table.Row row, int pair) {
        return row.cells().get(2 * pair) + " " + right(row.cells().get(2 * pair + 1), RATE_WIDTH);
    }

    static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    private static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
