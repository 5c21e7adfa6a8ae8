package org.lotka.internal.mesh;

/** Formulas on Chebyshev points of [0, 1]. */
public final class Chebyshev {
    private Chebyshev() {}

    /** The weight of the sample at zero j of {@code count}, counted from the left, in the coefficient of T_k. */
    public static double analysis(int k, int j, int count) {
        return (k == 0 ? 1.0 : 2.0) / count * Math.cos(k * Math.PI * (1 - (j + 0.5) / count));
    }

    /** The Clenshaw–Curtis weight of extremum j, for j from 0 to the degree. */
    public static double clenshawCurtisWeight(int j, int degree) {
        double sum = 1;
        for (int k = 1; 2 * k <= degree; k++) {
            sum -= (2 * k == degree ? 1 : 2) * Math.cos(2 * k * j * Math.PI / degree) / (4.0 * k * k - 1);
        }
        return sum / degree * (j == 0 || j == degree ? 0.5 : 1);
    }
}
