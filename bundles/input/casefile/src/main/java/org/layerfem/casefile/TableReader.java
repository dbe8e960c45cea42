package org.layerfem.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.layerfem.api.model.InputException;
import org.layerfem.formula.Formula;
import org.layerfem.formula.Table;

/** Reads the tables {@code data.NAME}. */
final class TableReader {
    private final Entries entries;
    private final DataFiles files;

    TableReader(Entries entries, DataFiles files) {
        this.entries = entries;
        this.files = files;
    }

    Map<String, Table> read() {
        Map<String, Table> tables = new LinkedHashMap<>();
        entries.entriesOf("data").forEach(name -> tables.put(name, table("data." + name)));
        return tables;
    }

    /** The names of the files, as the case writes them. */
    List<String> fileNames() {
        return entries.entriesOf("data").stream()
                .flatMap(name -> entries.text("data." + name + ".file").stream())
                .distinct()
                .toList();
    }

    private Table table(String key) {
        if (entries.has(key + ".points") == entries.has(key + ".file")) {
            throw new InputException(key, "give either points = [[a, value], ...] or file = \"NAME.csv\"");
        }
        Table table = (entries.has(key + ".file") ? fromFile(key) : fromPoints(key))
                .with(Data.choice(
                        key + ".interpolation",
                        "interpolation",
                        entries.text(key + ".interpolation").orElse("linear"),
                        Table.Interpolation.values()));
        return Data.choice(
                                key + ".outside",
                                "value",
                                entries.text(key + ".outside").orElse("refuse"),
                                new String[] {"refuse", "hold"})
                        .equals("hold")
                ? table.holding()
                : table;
    }

    private Table fromFile(String key) {
        List<String> columns = entries.texts(key + ".columns");
        if (entries.has(key + ".columns") && (columns.size() < 2 || columns.size() > 3)) {
            throw new InputException(
                    key + ".columns",
                    "expected the argument and the value, or two arguments and the value, but found " + columns);
        }
        return Formulas.blaming(
                key + ".file", () -> files.table(entries.text(key + ".file").orElseThrow(), columns));
    }

    private Table fromPoints(String table) {
        if (entries.has(table + ".columns")) {
            throw new InputException(
                    table + ".columns", "it chooses from a file, and this table has points; remove it");
        }
        String key = table + ".points";
        List<?> rows = entries.items(key);
        int width = !rows.isEmpty() && rows.get(0) instanceof List<?> first && first.size() == 3 ? 3 : 2;
        double[][] columns = new double[width][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            if (!(rows.get(row) instanceof List<?> cells && cells.size() == width)) {
                throw new InputException(
                        key,
                        "row " + (row + 1) + ": expected " + (width == 2 ? "[a, value]" : "[a, b, value]")
                                + ", but found " + rows.get(row) + "; decimals take a point, not a comma");
            }
            for (int column = 0; column < width; column++) {
                columns[column][row] = number(key, row, Entries.text(key, cells.get(column)));
            }
        }
        return Formulas.blaming(key, () -> Table.of(columns));
    }

    /** Definitions may use tables, so tables cannot use definitions. */
    private static double number(String key, int row, String text) {
        try {
            return Formula.parse(text).evaluate(Map.of());
        } catch (InputException e) {
            throw new InputException(
                    key, "row " + (row + 1) + ": \"" + text + "\" is not a number, or a formula of numbers alone");
        }
    }
}
