package org.layerfem.casefile;

import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layerfem.api.model.InputException;

/** Reads the numbers of one table in a file. They have one decimal mark, and must leave no doubt of which it is. */
final class Numerals {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?");

    /** With marks between the thousands, which cannot be decimal marks, and perhaps another mark before the decimals. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d*)?");

    private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final char usualMark;
    private char mark;
    private String first = "";
    private boolean isSure;

    /** Files with semicolons come from countries that write decimal commas. */
    Numerals(char separator) {
        usualMark = separator == ';' ? ',' : '.';
    }

    static boolean isNumber(String cell) {
        return PLAIN.matcher(ascii(cell)).matches()
                || GROUPED.matcher(ascii(cell)).matches();
    }

    private static String ascii(String cell) {
        return cell.replace('−', '-');
    }

    /** The value of a cell, whose place is asked for only if it must be named. */
    double read(String cell, Supplier<String> place) {
        String text = ascii(cell);
        if (!PLAIN.matcher(text).matches()) {
            Matcher grouped = GROUPED.matcher(text);
            if (!grouped.matches()) {
                throw new InputException(
                        "",
                        place.get()
                                + (cell.isEmpty()
                                        ? ": the cell is empty; fill it, or remove the row"
                                        : ": \"" + shortened(cell) + "\" is not a number"));
            }
            text = text.replace(grouped.group(1), "");
        }
        char own = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : 0;
        if (own != 0) {
            if (mark == 0) {
                mark = own;
                first = '"' + cell + "\" in " + place.get();
            } else if (own != mark) {
                throw new InputException(
                        "",
                        place.get() + ": \"" + cell + "\" is ambiguous beside " + first
                                + "; use one decimal mark, and none between thousands");
            }
            isSure = isSure || !DOUBTFUL.matcher(text).matches();
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    static String shortened(String cell) {
        return (cell.length() > 40 ? cell.substring(0, 40) + "…" : cell).replaceAll("\\p{Cntrl}", "?");
    }

    /** Refuses a table in which the mark is not the usual one, and could be that of thousands in every cell. */
    void requireSure() {
        if (mark != 0 && mark != usualMark && !isSure) {
            throw new InputException(
                    "",
                    first
                            + " is ambiguous, as its mark may stand before decimals or between thousands; save the numbers with a decimal "
                            + (usualMark == ',' ? "comma" : "point") + ", and no mark between thousands");
        }
    }
}
