package org.lotka.internal.linear;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.lotka.internal.system.VectorField;

/** The search for the equilibrium that a rough guess means. */
public final class Equilibria {
    private static final int MOST_ITERATIONS = 80;
    private static final double SETTLED = 1e-12;
    private static final double ROUNDING = 1e-8;
    private static final double LEAST_DAMPING = 1e-4;

    private Equilibria() {}

    /** The equilibrium nearest to the guess, if any is found. */
    public static Optional<double[]> find(VectorField field, double[] guess, double[] p) {
        return newton(field, guess, p);
    }

    /** Newton's method alone, damped so that the next correction, with the same factors, is smaller. */
    public static Optional<double[]> newton(VectorField field, double[] guess, double[] p) {
        int n = guess.length;
        DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
        double[] rate = new double[n];
        double[] y = guess.clone();
        double floor = 1e-6 * Vectors.largest(guess);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            field.rate(y, p, rate);
            field.jacobian(y, p, jacobian);
            Lu factors = Lu.of(jacobian);
            // f_y d = f
            double[] step = factors.solve(rate);
            double size = Vectors.largest(step);
            double scale = Math.max(Vectors.largest(y), floor);
            if (!Double.isFinite(size)) {
                return Optional.empty();
            }
            if (size <= SETTLED * scale) {
                return Optional.of(Vectors.difference(y, step));
            }
            for (double damping = 1; ; damping /= 2) {
                double[] trial = y.clone();
                Vectors.add(-damping, step, trial);
                field.rate(trial, p, rate);
                if (Vectors.largest(factors.solve(rate)) <= (1 - damping / 4) * size) {
                    y = trial;
                    break;
                }
                if (size <= ROUNDING * scale) {
                    return Optional.of(y);
                }
                if (damping < LEAST_DAMPING) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }
}
