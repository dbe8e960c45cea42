package org.layerfem.measure;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.sampling.Grid;

/** A part of one cell, as a range of signed distances from the nearer of its vertices, so that it can be 10⁻²⁰ wide. */
record Panel(Axis axis, int cell, int vertex, double from, double to) {
    /** A view, as a line can have a million cells. */
    static List<Panel> cellsOf(Axis axis) {
        return new AbstractList<>() {
            @Override
            public Panel get(int cell) {
                return cellOf(axis, cell);
            }

            @Override
            public int size() {
                return axis.cells();
            }
        };
    }

    /** The panels [first, end), each made once. */
    static List<Panel> copyOf(List<Panel> panels, int first, int end) {
        Panel[] copy = new Panel[end - first];
        for (int k = 0; k < copy.length; k++) {
            copy[k] = panels.get(first + k);
        }
        return Arrays.asList(copy);
    }

    static Panel cellOf(Axis axis, int cell) {
        return new Panel(axis, cell, cell, 0, axis.width(cell));
    }

    double width() {
        return to - from;
    }

    boolean isWholeCell() {
        return from == 0 && to == axis.width(cell);
    }

    Coordinate point(double t) {
        return isWholeCell() ? axis.point(cell, t) : axis.vertex(vertex).plus(distance(t));
    }

    /** The reference coordinate in the cell of the point with the reference coordinate t in this panel. */
    double inCell(double t) {
        return isWholeCell() ? t : (vertex == cell ? -1 : 1) + 2 * distance(t) / axis.width(cell);
    }

    private double distance(double t) {
        return t <= 0 ? from + (t + 1) / 2 * width() : to + (t - 1) / 2 * width();
    }

    List<Panel> halves() {
        double middle = (from + to) / 2;
        return List.of(
                new Panel(axis, cell, vertex, from, middle),
                isWholeCell()
                        ? new Panel(axis, cell, cell + 1, -middle, 0)
                        : new Panel(axis, cell, vertex, middle, to));
    }

    static List<Coordinate> points(List<Panel> panels, double... reference) {
        Coordinate[] points = new Coordinate[panels.size() * reference.length];
        for (int k = 0; k < panels.size(); k++) {
            panels.get(k).copyPoints(reference, points, k * reference.length);
        }
        return Arrays.asList(points);
    }

    private void copyPoints(double[] reference, Coordinate[] points, int start) {
        if (isWholeCell()) {
            Grid.copyPoints(axis, cell, reference, points, start);
        } else {
            for (int k = 0; k < reference.length; k++) {
                points[start + k] = point(reference[k]);
            }
        }
    }
}
