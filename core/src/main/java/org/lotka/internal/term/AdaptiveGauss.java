package org.lotka.internal.term;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * Quadrature to about 1e-13 that keeps halving the worst interval. It copes with jumps and with singular ends, which
 * the uniform refinement of Hipparchus's integrators does not.
 */
public final class AdaptiveGauss {
    private static final int MOST_SPLITS = 200;
    private static final GaussRule COARSE = GaussRule.of(5);
    private static final GaussRule FINE = GaussRule.of(8);

    private record Interval(double from, double to, double value, double error) {}

    private AdaptiveGauss() {}

    /** The upper limit may be infinite. */
    public static double integrate(DoubleUnaryOperator function, double from, double to) {
        if (to == Double.POSITIVE_INFINITY) {
            // x = from + u / (1 − u). Far out, a product of an overflow and an underflow stands for zero.
            return integrate(
                    u -> {
                        double value = function.applyAsDouble(from + u / (1 - u)) / ((1 - u) * (1 - u));
                        return Double.isNaN(value) && u > 0.9 ? 0 : value;
                    },
                    0,
                    1);
        }
        Interval whole = measure(function, from, to);
        PriorityQueue<Interval> intervals = new PriorityQueue<>(Comparator.comparingDouble(part -> -part.error));
        intervals.add(whole);
        double sum = whole.value;
        for (int split = 0; split < MOST_SPLITS && intervals.element().error > 1e-11 * Math.abs(sum); split++) {
            Interval worst = intervals.remove();
            Interval left = measure(function, worst.from, (worst.from + worst.to) / 2);
            Interval right = measure(function, left.to, worst.to);
            intervals.add(left);
            intervals.add(right);
            sum += left.value + right.value - worst.value;
        }
        return sum;
    }

    private static Interval measure(DoubleUnaryOperator function, double from, double to) {
        double fine = FINE.integrate(function, from, to);
        return new Interval(from, to, fine, Math.abs(fine - COARSE.integrate(function, from, to)));
    }
}
