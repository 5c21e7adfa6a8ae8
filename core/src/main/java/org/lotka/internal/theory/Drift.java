package org.lotka.internal.theory;

import org.lotka.internal.integration.Outcome;
import org.lotka.internal.integration.Step;
import org.lotka.internal.integration.StiffIntegrator;
import org.lotka.internal.integration.Tolerance;
import org.lotka.internal.linear.Vectors;
import org.lotka.internal.system.VectorField;

/**
 * Where the dynamics take a state. Unlike Newton's method they find a stable equilibrium, and they keep what the model
 * conserves, which picks the right one from a line of equilibria.
 *
 * @param settled true if the end is an equilibrium to within rounding
 */
record Drift(double[] end, boolean settled) {
    private static final double LONG_TIME = 1e12;
    private static final double AT_REST = 1e-13;

    static Drift from(VectorField field, double[] p, double[] start, int mostSteps) {
        int[] steps = {0};
        Tolerance tolerance = Tolerance.mixed(1e-4, 1e-12, start.length);
        Outcome outcome = StiffIntegrator.integrate(
                field, p, start, LONG_TIME, tolerance, step -> ++steps[0] < mostSteps && !isAtRest(step, start));
        double[] end = outcome.state();
        double noise = AT_REST * Math.max(Vectors.largest(start), Vectors.largest(end));
        for (int i = 0; i < end.length; i++) {
            end[i] = Math.abs(end[i]) < noise ? 0 : end[i];
        }
        return new Drift(end, outcome.ending() == Outcome.Ending.STOPPED && outcome.steps() < mostSteps);
    }

    /** The state has not moved while the time doubled. */
    private static boolean isAtRest(Step step, double[] start) {
        double[] end = step.end();
        double change = Vectors.largest(Vectors.difference(end, step.at(step.from())));
        return step.from() > 0
                && step.to() > 2 * step.from()
                && change <= AT_REST * Math.max(Vectors.largest(end), 1e-3 * Vectors.largest(start));
    }
}
