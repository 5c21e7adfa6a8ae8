package org.lotka.internal.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lotka.internal.formula.Formula;
import org.lotka.internal.formula.Operator;

/**
 * A formula bound to the arrays of its inputs, as a list of loops. The cost of interpreting is paid once for a whole
 * vector, and equal parts are computed once.
 */
final class VectorFormula {
    private record Step(Formula formula, double[] a, double[] b, double[] c, double[] out) {}

    private final Step[] steps;
    private final double[] result;

    VectorFormula(Formula formula, double[][] signals) {
        List<Step> planned = new ArrayList<>();
        result = plan(formula, signals, planned, new HashMap<>());
        steps = planned.toArray(Step[]::new);
    }

    /** Where {@link #run} leaves the values. It has one entry if they are all the same, and may be an input. */
    double[] result() {
        return result;
    }

    void run() {
        for (Step step : steps) {
            if (step.formula instanceof Formula.Apply apply) {
                apply(apply.operator(), step.a, step.b, step.c, step.out);
            } else if (step.formula instanceof Formula.Lookup lookup) {
                for (int i = 0; i < step.out.length; i++) {
                    step.out[i] = lookup.slope()
                            ? lookup.table().slopeAt(step.a[i])
                            : lookup.table().at(step.a[i]);
                }
            }
        }
    }

    private static double[] plan(Formula formula, double[][] signals, List<Step> steps, Map<Formula, double[]> done) {
        if (formula instanceof Formula.Literal literal) {
            return new double[] {literal.value()};
        } else if (formula instanceof Formula.Input input) {
            return signals[input.signal()];
        }
        double[] out = done.get(formula);
        if (out == null) {
            List<Formula> children = formula.children();
            double[] a = plan(children.get(0), signals, steps, done);
            double[] b = children.size() > 1 ? plan(children.get(1), signals, steps, done) : a;
            double[] c = children.size() > 2 ? plan(children.get(2), signals, steps, done) : a;
            out = new double[Math.max(a.length, Math.max(b.length, c.length))];
            steps.add(new Step(formula, a, b, c, out));
            done.put(formula, out);
        }
        return out;
    }

    private static void apply(Operator operator, double[] a, double[] b, double[] c, double[] out) {
        // A scalar operand has stride 0.
        int strideA = a.length > 1 ? 1 : 0;
        int strideB = b.length > 1 ? 1 : 0;
        int strideC = c.length > 1 ? 1 : 0;
        switch (operator) {
            case ADD -> {
                for (int i = 0; i < out.length; i++) {
                    out[i] = a[i * strideA] + b[i * strideB];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < out.length; i++) {
                    out[i] = a[i * strideA] * b[i * strideB];
                }
            }
            default -> {
                for (int i = 0; i < out.length; i++) {
                    out[i] = operator.apply(a[i * strideA], b[i * strideB], c[i * strideC]);
                }
            }
        }
    }
}
