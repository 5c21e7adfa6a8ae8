package org.lotka.internal.linear;

import org.ejml.data.DMatrixRMaj;

/** Arithmetic on plain arrays. Only {@link #add} changes an argument. */
public final class Vectors {
    private Vectors() {}

    public static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    /** A fixed vector without pattern, so that no symmetry of a problem makes it orthogonal to what is sought. */
    public static double[] generic(int size) {
        double[] vector = new double[size];
        for (int i = 0; i < size; i++) {
            vector[i] = 0.3 + StrictMath.sin(1.0 + 2.4 * i * (i + 1.0));
        }
        return vector;
    }

    /** target += factor · u, over the length of u. */
    public static void add(double factor, double[] u, double[] target) {
        add(factor, u, target, 0, u.length);
    }

    static void add(double factor, double[] u, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * u[i];
        }
    }

    public static double[] scaled(double factor, double[] u) {
        double[] result = new double[u.length];
        add(factor, u, result);
        return result;
    }

    /** u + factor · v. */
    public static double[] moved(double[] u, double factor, double[] v) {
        double[] result = u.clone();
        add(factor, v, result);
        return result;
    }

    public static double[] difference(double[] u, double[] v) {
        return moved(u, -1, v);
    }

    /** Entry by entry. */
    public static double[] product(double[] u, double[] v) {
        double[] result = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            result[i] = u[i] * v[i];
        }
        return result;
    }

    /** Over the length of u. */
    public static double dot(double[] u, double[] v) {
        return dot(u, v, 0, u.length);
    }

    /** Two partial sums, since one would make each addition wait for the last. */
    static double dot(double[] u, double[] v, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < to; i += 2) {
            even += u[i] * v[i];
            odd += u[i + 1] * v[i + 1];
        }
        return even + odd + (i < to ? u[i] * v[i] : 0);
    }

    public static double norm(double[] u) {
        return Math.sqrt(dot(u, u));
    }

    /** √(Σ w u²). */
    public static double norm(double[] weights, double[] u) {
        return Math.sqrt(dot(product(weights, u), u));
    }

    /** The largest modulus of an entry. */
    public static double largest(double[] u) {
        double largest = 0;
        for (double entry : u) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** The angle between u and v in the inner product Σ w u v. */
    public static double angle(double[] weights, double[] u, double[] v) {
        double cosine = dot(product(weights, u), v) / (norm(weights, u) * norm(weights, v));
        return Math.acos(Math.max(-1, Math.min(1, cosine)));
    }

    public static boolean isFinite(double[] u) {
        return Double.isFinite(largest(u));
    }

    /** A u. */
    public static double[] times(DMatrixRMaj matrix, double[] u) {
        double[] result = new double[matrix.numRows];
        for (int i = 0; i < result.length; i++) {
            double sum = 0;
            for (int j = 0; j < matrix.numCols; j++) {
                sum += matrix.data[i * matrix.numCols + j] * u[j];
            }
            result[i] = sum;
        }
        return result;
    }
}
