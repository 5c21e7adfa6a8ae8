package org.lotka.internal.term;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Gauss–Legendre nodes and weights on [0, 1], by Newton's method on the three-term recurrence. That costs n², where
 * Hipparchus's factory finds all roots together and needs seconds for the hundreds of nodes of a fine mesh.
 */
public record GaussRule(double[] nodes, double[] weights) {
    private static final Map<Integer, GaussRule> KNOWN = new ConcurrentHashMap<>();

    public static GaussRule of(int count) {
        return KNOWN.computeIfAbsent(count, GaussRule::compute);
    }

    public double integrate(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
        }
        return sum * (to - from);
    }

    private static GaussRule compute(int count) {
        double[] nodes = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 6; iteration++) {
                double before = 1;
                double value = x;
                for (int k = 2; k <= count; k++) {
                    double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
                    before = value;
                    value = next;
                }
                slope = count * (before - x * value) / (1 - x * x);
                x -= value / slope;
            }
            nodes[i] = (1 + x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
        return new GaussRule(nodes, weights);
    }
}
