package org.layerfem.output;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.layerfem.api.Outcome;

/**
 * A table of errors in a form that every format can render. After its first column, the columns are pairs of an
 * error and a rate.
 *
 * @param corner the heading of the first column
 * @param headings rows of headings, each with one for every pair; equal neighbours of a grouping row are merged
 * @param groupRows how many of the first rows of headings are grouping rows
 * @param summary whether the last row sums up the others
 * @param notes why the cells marked as failed did so
 * @param curves the same numbers for a plot
 */
record Table(
        Label caption,
        Label corner,
        List<List<Label>> headings,
        int groupRows,
        List<Row> rows,
        boolean summary,
        List<String> notes,
        List<Curve> curves) {
    /** One row: its label, then error, rate, error, rate, … */
    record Row(Label label, List<String> cells) {}

    /** A heading over some pairs of columns. */
    record Span(Label label, int first, int pairs) {}

    /** One error over n, with the outcomes that it comes from. NaN stands for a failure. */
    record Curve(String name, List<Outcome> outcomes, List<Double> errors) {
        OptionalDouble rate(int k) {
            return k + 1 < errors.size()
                    ? outcomes.get(k).order(errors.get(k), outcomes.get(k + 1), errors.get(k + 1))
                    : OptionalDouble.empty();
        }
    }

    int pairs() {
        return headings.get(0).size();
    }

    List<Span> spans(int row) {
        List<Span> spans = new ArrayList<>();
        List<Label> labels = headings.get(row);
        for (int first = 0, end; first < labels.size(); first = end) {
            end = first + 1;
            while (row < groupRows && end < labels.size() && labels.get(end).equals(labels.get(first))) {
                end++;
            }
            spans.add(new Span(labels.get(first), first, end - first));
        }
        return spans;
    }

    boolean isSummary(int row) {
        return summary && row == rows.size() - 1;
    }
}
