package org.lotka.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.lotka.error.ComputationException;

/**
 * The eigenvalues of a Hessenberg matrix by Francis's implicit double shift. Spectra are most of the cost of a branch
 * of equilibria, and this version, which touches only the active block of an array of rows, is faster than EJML's.
 */
final class FrancisQr {
    private static final double ROUNDING = Math.ulp(1.0);
    private static final int MOST_SWEEPS = 300;

    private FrancisQr() {}

    /** Destroys the matrix. */
    static List<Complex> eigenvalues(double[][] h) {
        List<Complex> values = new ArrayList<>();
        double size = 0;
        for (double[] row : h) {
            size = Math.max(size, Vectors.largest(row));
        }
        int last = h.length - 1;
        int sweeps = 0;
        while (last >= 0) {
            // Blocks that resist, as those of a multiple zero do, are split relative to the whole matrix.
            int first = blockStart(h, last, sweeps > 30 ? size : 0);
            if (first >= last - 1) {
                addEigenvalues(h, first, last, values);
                last = first - 1;
                sweeps = 0;
            } else if (++sweeps > MOST_SWEEPS) {
                throw new ComputationException("The QR iteration for the eigenvalues of a Jacobian did not converge.");
            } else {
                sweep(h, first, last, sweeps % 10 == 0);
            }
        }
        return values;
    }

    private static int blockStart(double[][] h, int last, double floor) {
        for (int i = last; i > 0; i--) {
            if (Math.abs(h[i][i - 1]) <= ROUNDING * (Math.abs(h[i][i]) + Math.abs(h[i - 1][i - 1]) + floor)) {
                h[i][i - 1] = 0;
                return i;
            }
        }
        return 0;
    }

    private static void addEigenvalues(double[][] h, int first, int last, List<Complex> values) {
        double corner = h[last][last];
        if (first == last) {
            values.add(new Complex(corner));
            return;
        }
        double half = (h[first][first] - corner) / 2;
        double product = h[first][last] * h[last][first];
        double discriminant = half * half + product;
        if (discriminant < 0) {
            values.add(new Complex(corner + half, Math.sqrt(-discriminant)));
            values.add(new Complex(corner + half, -Math.sqrt(-discriminant)));
        } else {
            double larger = half + Math.copySign(Math.sqrt(discriminant), half);
            values.add(new Complex(corner + larger));
            values.add(new Complex(larger == 0 ? corner : corner - product / larger));
        }
    }

    /** Chases the bulge of the two shifts, the trailing 2 × 2 block's eigenvalues, down the block. */
    private static void sweep(double[][] h, int first, int last, boolean stalled) {
        double a = h[last - 1][last - 1];
        double d = h[last][last];
        double product = h[last - 1][last] * h[last][last - 1];
        if (stalled) {
            double kick = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
            d += 0.75 * kick;
            a = d;
            product = -0.4375 * kick * kick;
        }
        double top = h[first][first];
        double below = h[first + 1][first];
        double x = ((top - a) * (top - d) - product) / below + h[first][first + 1];
        double y = (h[first + 1][first + 1] - a) + (top - d);
        double z = h[first + 2][first + 1];
        reflect(h, first, first, last, x, y, z);
        for (int k = first + 1; k < last; k++) {
            boolean three = k + 2 <= last;
            h[k][k - 1] = reflect(h, k, first, last, h[k][k - 1], h[k + 1][k - 1], three ? h[k + 2][k - 1] : 0);
            h[k + 1][k - 1] = 0;
            if (three) {
                h[k + 2][k - 1] = 0;
            }
        }
    }

    /** Applies at rows and columns k to k + 2 the reflection that takes (x, y, z) to (r, 0, 0), and returns r. */
    private static double reflect(double[][] h, int k, int first, int last, double x, double y, double z) {
        double length = Math.copySign(Math.sqrt(x * x + y * y + z * z), x);
        if (length == 0) {
            return 0;
        }
        double v1 = y / (x + length);
        double v2 = z / (x + length);
        double beta = (x + length) / length;
        // At the foot of the block z is 0, and the third row and column are stand-ins that nothing is added to.
        int third = Math.min(k + 2, last);
        reflectRows(h[k], h[k + 1], h[third], k, last, beta, v1, v2);
        reflectColumns(h, first, Math.min(k + 3, last), k, third, beta, v1, v2);
        return -length;
    }

    private static void reflectRows(
            double[] row0, double[] row1, double[] row2, int from, int to, double beta, double v1, double v2) {
        for (int j = from; j <= to; j++) {
            double sum = beta * (row0[j] + v1 * row1[j] + v2 * row2[j]);
            row0[j] -= sum;
            row1[j] -= sum * v1;
            row2[j] -= sum * v2;
        }
    }

    private static void reflectColumns(
            double[][] h, int from, int to, int k, int third, double beta, double v1, double v2) {
        for (int i = from; i <= to; i++) {
            double[] row = h[i];
            double sum = beta * (row[k] + v1 * row[k + 1] + v2 * row[third]);
            row[k] -= sum;
            row[k + 1] -= sum * v1;
            row[third] -= sum * v2;
        }
    }
}
