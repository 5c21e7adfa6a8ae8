package org.lotka.internal.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * The continuous piecewise polynomial of one variable, as linear functions of its states. A row is a vector of
 * coefficients over those states. Everything here is on the reference interval, so no parameter changes it.
 */
public final class Basis {
    private final List<Lagrange> pieces = new ArrayList<>();
    private final List<double[]> leftEnds = new ArrayList<>();
    private final int[] firstStates;

    /**
     * Lays the pieces end to end.
     *
     * @param ownsLeftEnd true if the value at the very left is the first state, false if it is zero
     */
    public Basis(Nodes nodes, List<Integer> degrees, boolean ownsLeftEnd) {
        firstStates = new int[degrees.size() + 1];
        firstStates[0] = ownsLeftEnd ? 1 : 0;
        for (int piece = 0; piece < degrees.size(); piece++) {
            pieces.add(new Lagrange(nodes, degrees.get(piece)));
            firstStates[piece + 1] = firstStates[piece] + degrees.get(piece);
        }
        double[] left = new double[size()];
        left[0] = firstStates[0];
        leftEnds.add(left);
        for (int piece = 0; piece < degrees.size(); piece++) {
            leftEnds.add(row(piece, 1, false));
        }
    }

    public int size() {
        return firstStates[pieces.size()];
    }

    public int firstState(int piece) {
        return firstStates[piece];
    }

    public int degree(int piece) {
        return firstStates[piece + 1] - firstStates[piece];
    }

    /** Where in its piece a node lies; nodes count from 0. */
    public double node(int piece, int node) {
        return pieces.get(piece).point(node + 1);
    }

    /** The value, or the derivative by the reference coordinate, at x in [0, 1] of a piece. */
    public double[] row(int piece, double x, boolean slope) {
        double[] local = slope ? pieces.get(piece).slopes(x) : pieces.get(piece).values(x);
        double[] row = leftEnds.get(piece).clone();
        for (int i = 0; i < firstStates[piece]; i++) {
            row[i] *= local[0];
        }
        System.arraycopy(local, 1, row, firstStates[piece], degree(piece));
        return row;
    }

    /** Rows for the coefficients of T_0 … T_M of the value or the slope on a piece. */
    public double[][] chebyshevRows(int piece, boolean slope) {
        int count = degree(piece) + (slope ? 0 : 1);
        double[] points = Nodes.ZEROS.reference(count);
        double[][] rows = new double[count][size()];
        for (int j = 0; j < count; j++) {
            double[] sample = row(piece, points[j], slope);
            for (int k = 0; k < count; k++) {
                double weight = Chebyshev.analysis(k, j, count);
                for (int i = 0; i < sample.length; i++) {
                    rows[k][i] += weight * sample[i];
                }
            }
        }
        return rows;
    }

    /** The first piece that holds this place; the nearest for a place outside all. */
    public static int pieceAt(double[] ends, double place) {
        int piece = 0;
        while (piece < ends.length - 2 && place > ends[piece + 1] + 1e-13 * Math.abs(ends[piece + 1])) {
            piece++;
        }
        return piece;
    }
}
