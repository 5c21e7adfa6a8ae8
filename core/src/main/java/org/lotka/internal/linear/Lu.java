package org.lotka.internal.linear;

import org.ejml.data.DMatrixRMaj;

/**
 * LU factors with row pivoting. Unlike EJML's they solve with the transpose too, skip the zeros of a block-triangular
 * transport matrix, and survive an exactly singular matrix, which inverse iteration and branch points produce: a zero
 * pivot is replaced by a rounding error.
 */
public final class Lu {
    private final double[][] rows;
    private final int[] order;

    /** Factors the rows of a square matrix in place. */
    public Lu(double[][] matrix) {
        rows = matrix;
        int n = rows.length;
        order = new int[n];
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
            double largest = Vectors.largest(rows[i]);
            sizes[i] = largest > 0 ? largest : 1;
        }
        for (int k = 0; k < n; k++) {
            pivot(k, sizes);
            double[] top = rows[k];
            if (top[k] == 0) {
                top[k] = Math.ulp(sizes[order[k]]);
            }
            for (int i = k + 1; i < n; i++) {
                double[] row = rows[i];
                if (row[k] != 0) {
                    row[k] /= top[k];
                    Vectors.add(-row[k], top, row, k + 1, n);
                }
            }
        }
    }

    public static Lu of(DMatrixRMaj matrix) {
        return new Lu(rows(matrix, 0));
    }

    /** The rows of a square matrix, with so many rows and columns of zeros added for borders. */
    public static double[][] rows(DMatrixRMaj matrix, int borders) {
        int n = matrix.numRows;
        double[][] rows = new double[n + borders][n + borders];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix.data, i * n, rows[i], 0, n);
        }
        return rows;
    }

    /** x with A x = b. */
    public double[] solve(double[] b) {
        int n = rows.length;
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = b[order[i]] - Vectors.dot(rows[i], x, 0, i);
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - Vectors.dot(rows[i], x, i + 1, n)) / rows[i][i];
        }
        return x;
    }

    /** x with Aᵀ x = b. */
    public double[] solveTransposed(double[] b) {
        int n = rows.length;
        double[] work = b.clone();
        for (int i = 0; i < n; i++) {
            work[i] /= rows[i][i];
            Vectors.add(-work[i], rows[i], work, i + 1, n);
        }
        double[] x = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            Vectors.add(-work[i], rows[i], work, 0, i);
            x[order[i]] = work[i];
        }
        return x;
    }

    private void pivot(int k, double[] sizes) {
        int best = k;
        for (int i = k + 1; i < rows.length; i++) {
            if (Math.abs(rows[i][k]) * sizes[order[best]] > Math.abs(rows[best][k]) * sizes[order[i]]) {
                best = i;
            }
        }
        if (best != k) {
            double[] row = rows[k];
            rows[k] = rows[best];
            rows[best] = row;
            int index = order[k];
            order[k] = order[best];
            order[best] = index;
        }
    }
}
