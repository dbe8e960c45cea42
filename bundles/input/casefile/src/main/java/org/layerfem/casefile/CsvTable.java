package org.layerfem.casefile;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.layerfem.api.model.InputException;
import org.layerfem.formula.Table;

/** Takes some columns of a CSV file as a table. Its complaints name the row, and leave the file's name to the caller. */
final class CsvTable {
    /** The separator and the header must show within so many rows. */
    private static final int TOP_ROWS = 1000;

    /** A comma comes last, as it may be a decimal mark. */
    private static final String SEPARATORS = "\t;,";

    private record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        List<Integer> filled() {
            return IntStream.range(0, cells.size())
                    .filter(column -> !cell(column).isEmpty())
                    .boxed()
                    .toList();
        }

        boolean hasNumber() {
            return cells.stream().anyMatch(Numerals::isNumber);
        }

        /** A title has one cell. */
        boolean isWide() {
            return filled().size() > 1;
        }

        /** NumPy and gnuplot write the header as a comment. */
        String title(int column) {
            return cell(column).replaceFirst("^#\\h*", "");
        }

        List<Integer> named(String name) {
            return filled().stream()
                    .filter(column -> title(column).equalsIgnoreCase(name.strip())
                            || cell(column).equalsIgnoreCase(name.strip()))
                    .toList();
        }

        @Override
        public String toString() {
            return filled().stream()
                    .limit(20)
                    .map(column -> Numerals.shortened(cell(column)))
                    .collect(Collectors.joining(", "));
        }
    }

    private final byte[] bytes;
    private final List<String> wanted;
    private final char separator;
    private final List<Row> top;

    private CsvTable(byte[] bytes, List<String> wanted) {
        this.bytes = bytes;
        this.wanted = wanted;
        long[] counts =
                SEPARATORS.chars().mapToLong(one -> rowsOfNumbers((char) one)).toArray();
        long most = LongStream.of(counts).max().orElseThrow();
        separator = most == 0
                ? ','
                : SEPARATORS.charAt(IntStream.range(0, counts.length)
                        .filter(k -> 2 * counts[k] >= most)
                        .findFirst()
                        .orElseThrow());
        top = rows(separator).limit(TOP_ROWS).toList();
        if (most == 0) {
            throw new InputException(
                    "",
                    "row 1 and those after it hold no two columns with numbers; save it as CSV in UTF-8, with commas, semicolons or tabs between the cells");
        }
    }

    /** With the wrong separator, quotes stand where they may not. */
    private long rowsOfNumbers(char between) {
        try {
            return rows(between)
                    .limit(TOP_ROWS)
                    .filter(row -> row.cells.size() > 1 && row.hasNumber())
                    .count();
        } catch (CsvParseException e) {
            return 0;
        }
    }

    /** The columns are given by names or by numbers from 1. Without any they are all that the file has. */
    static Table read(byte[] bytes, List<String> columns) {
        try {
            return new CsvTable(bytes, columns).table();
        } catch (CsvParseException e) {
            throw new InputException(
                    "",
                    "it is not CSV: " + e.getMessage()
                            + (e.getCause() == null ? "" : "; " + e.getCause().getMessage()));
        }
    }

    /** Without the blank ones. The reader holds nothing but memory. */
    private Stream<Row> rows(char between) {
        return CsvReader.builder()
                .fieldSeparator(between)
                .detectBomHeader(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(new ByteArrayInputStream(bytes))
                .stream()
                .map(CsvTable::row)
                .filter(row -> row.cells.stream().anyMatch(cell -> !cell.isEmpty()));
    }

    private static Row row(CsvRecord fields) {
        String[] cells = new String[fields.getFieldCount()];
        Arrays.setAll(cells, k -> fields.getField(k).replace('\u00a0', ' ').trim());
        return new Row(fields.getStartingLineNumber(), Arrays.asList(cells));
    }

    private static boolean isIndex(String column) {
        return column.matches("[1-9]\\d{0,5}");
    }

    private Table table() {
        Optional<Row> header = header();
        // Below the header a logger may write the units.
        List<Row> below = top.stream()
                .filter(row -> row.line > header.map(Row::line).orElse(0L))
                .dropWhile(row -> !row.hasNumber() || (header.isEmpty() && !row.isWide()))
                .toList();
        if (below.isEmpty()) {
            throw new InputException(
                    "", "row " + header.orElse(top.get(0)).line + " has no rows with numbers below it");
        }
        Row first = below.get(0);
        List<Integer> columns = columns(header.orElse(first), header.isPresent());
        int width = Math.max(Collections.max(header.orElse(first).filled()), Collections.max(columns)) + 1;
        Numerals numerals = new Numerals(separator);
        List<DoubleStream.Builder> values =
                Stream.generate(DoubleStream::builder).limit(columns.size()).toList();
        LongStream.Builder lines = LongStream.builder();
        rows(separator)
                .dropWhile(row -> row.line < first.line)
                .limit(Table.MAX_ROWS + 1L)
                .forEachOrdered(row -> {
                    requireWithin(row, width);
                    for (int k = 0; k < columns.size(); k++) {
                        int column = columns.get(k);
                        values.get(k)
                                .add(numerals.read(
                                        row.cell(column), () -> "row " + row.line + ", column " + (column + 1)));
                    }
                    lines.add(row.line);
                });
        numerals.requireSure();
        long[] numbers = lines.build().toArray();
        return Table.of(
                row -> "row " + numbers[row],
                values.stream().map(column -> column.build().toArray()).toArray(double[][]::new));
    }

    private void requireWithin(Row row, int width) {
        if (separator == ','
                && IntStream.range(width, row.cells.size()).anyMatch(column -> Numerals.isNumber(row.cell(column)))) {
            throw new InputException(
                    "",
                    "row " + row.line + " is ambiguous, as it has more numbers than the " + width
                            + " columns above it; where commas part the cells, decimals take a point");
        }
    }

    /** The row with the names; else the last without a number before the first that is all numbers. */
    private Optional<Row> header() {
        List<String> names = wanted.stream().filter(column -> !isIndex(column)).toList();
        Optional<Row> named = top.stream()
                .filter(row -> !names.isEmpty()
                        && names.stream().noneMatch(name -> row.named(name).isEmpty()))
                .findFirst();
        return named.or(() -> top.stream()
                .takeWhile(row -> !isAllNumbers(row))
                .filter(row -> row.isWide() && !row.hasNumber())
                .reduce((upper, lower) -> lower));
    }

    private boolean isAllNumbers(Row row) {
        return row.isWide()
                && (wanted.isEmpty() || !wanted.stream().allMatch(CsvTable::isIndex)
                                ? row.filled().stream()
                                : wanted.stream().map(column -> Integer.parseInt(column) - 1))
                        .map(row::cell)
                        .allMatch(Numerals::isNumber);
    }

    private List<Integer> columns(Row row, boolean isHeader) {
        if (wanted.isEmpty() && (row.filled().size() < 2 || row.filled().size() > 3)) {
            throw new InputException(
                    "",
                    "row " + row.line + " has " + row.filled().size() + " columns (" + row
                            + "); choose two or three, as in columns = [1, 2]");
        }
        List<Integer> columns = wanted.isEmpty()
                ? row.filled()
                : wanted.stream().map(name -> column(row, isHeader, name)).toList();
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InputException("", "one column is chosen twice");
        }
        return columns;
    }

    private int column(Row row, boolean isHeader, String name) {
        List<Integer> alike = isIndex(name) ? List.of(Integer.parseInt(name) - 1) : row.named(name);
        List<Integer> found = alike.size() > 1
                ? alike.stream()
                        .filter(column -> row.title(column).equals(name))
                        .toList()
                : alike;
        if (found.size() == 1
                && (isHeader || isIndex(name))
                && top.stream().anyMatch(one -> one.cells.size() > found.get(0))) {
            return found.get(0);
        }
        throw new InputException(
                "",
                "row " + row.line + " has " + (alike.size() > 1 ? "more than one" : "no") + " column '" + name
                        + "'; it holds " + row
                        + (row.toString().contains("\uFFFD")
                                ? "; save the file in UTF-8, or give the columns by their numbers"
                                : isHeader ? "" : "; without a header, give the columns by their numbers from 1"));
    }
}
