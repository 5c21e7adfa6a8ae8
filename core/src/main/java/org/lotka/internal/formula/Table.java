package org.lotka.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A piecewise linear or piecewise constant function of one argument, constant beyond its ends.
 *
 * @param knots strictly increasing
 * @param step true if each value holds from its own knot, inclusive, up to the next
 */
public record Table(String name, List<Double> knots, List<Double> values, boolean step) {
    public double at(double x) {
        if (Double.isNaN(x)) {
            return x;
        }
        int row = rowAt(x);
        if (row < 0) {
            return values.get(0);
        }
        return step ? values.get(row) : values.get(row) + slope(row) * (x - knots.get(row));
    }

    /** The derivative from the right; zero for a step table and beyond the ends. */
    public double slopeAt(double x) {
        return slope(rowAt(x));
    }

    /** The knots at which the function jumps or bends. */
    public List<Double> corners() {
        List<Double> corners = new ArrayList<>();
        for (int row = 0; row < knots.size(); row++) {
            double before = step ? values.get(Math.max(0, row - 1)) : slope(row - 1);
            double after = step ? values.get(row) : slope(row);
            if (Math.abs(after - before) > 1e-13 * Math.abs(before)) {
                corners.add(knots.get(row));
            }
        }
        return corners;
    }

    private int rowAt(double x) {
        int found = Collections.binarySearch(knots, x + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    private double slope(int row) {
        if (step || row < 0 || row >= knots.size() - 1) {
            return 0;
        }
        return (values.get(row + 1) - values.get(row)) / (knots.get(row + 1) - knots.get(row));
    }
}
