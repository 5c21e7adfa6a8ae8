package org.lotka.internal.cycle;

import java.util.Optional;
import org.lotka.internal.arclength.Corrector;
import org.lotka.internal.arclength.Node;
import org.lotka.internal.cycle.scheme.Accuracy;
import org.lotka.internal.cycle.scheme.Rows;
import org.lotka.internal.linear.Vectors;

/** Moves along a branch of cycles, in a fixed scheme, to where a {@link Condition} holds. */
final class Locator {
    static final double TOLERANCE = 1e-11;

    /** Within this distance a linearization still gains Newton's method two or three digits for each residual. */
    private static final double REACH = 1e-3;

    private static final double FIRST_MOVE = 1e-5;
    private static final double LONGEST_MOVE = 0.05;
    private static final int MOST_MOVES = 24;

    /** A slope that is known from a coarser scheme is trusted to about this relative error. */
    private static final double INHERITED_ERROR = 1e-4;

    /** Positions around a branch point, at which Newton's method is still well conditioned. */
    private static final double[] STENCIL = {-4e-3, -2e-3, 2e-3, 4e-3};

    private static final double OFF_CENTRE = 5e-4;

    private final Condition condition;
    private double slope = Double.NaN;

    Locator(Condition condition) {
        this.condition = condition;
    }

    /** The cycle at the parameter that the guess has. */
    static Optional<Node<CycleProblem>> pinned(Node<CycleProblem> guess) {
        double[] x = guess.x();
        double[] forward = Vectors.unit(x.length, x.length - 1);
        return Corrector.pinned(guess.problem().reusing(x, REACH), x, 0, forward, TOLERANCE);
    }

    /** The guess need not be on the branch. Its tangent must keep its orientation from one call to the next. */
    Optional<Node<CycleProblem>> locate(Node<CycleProblem> guess) {
        return condition == Condition.BPC ? interpolate(guess) : secant(guess);
    }

    /** The secant method. Its next error is about the product of the last two, which saves the last evaluation. */
    private Optional<Node<CycleProblem>> secant(Node<CycleProblem> guess) {
        CycleProblem problem = guess.problem().reusing(guess.x(), REACH);
        Node<CycleProblem> node =
                Corrector.across(problem, guess.x(), guess.tangent(), TOLERANCE).orElse(null);
        double lastMove = Double.NaN;
        double lastValue = Double.NaN;
        for (int count = 0; count < MOST_MOVES && node != null; count++) {
            double value = condition.at(problem, node.x(), Accuracy.POLISH, problem.row(node.x(), node.tangent()));
            slope = count == 0 ? slope : (value - lastValue) / lastMove;
            double move = Double.isNaN(slope) ? FIRST_MOVE : -value / slope;
            if (!Double.isFinite(value) || Double.isNaN(move)) {
                return Optional.empty();
            }
            move = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, move));
            Optional<Node<CycleProblem>> next =
                    Corrector.across(problem, Rows.plus(node.x(), move, node.tangent()), node.tangent(), TOLERANCE);
            double before = count == 0 ? INHERITED_ERROR : Math.abs(lastMove);
            if (!Double.isNaN(slope) && Math.abs(move) * (Math.abs(move) + before) < TOLERANCE) {
                return next;
            }
            node = next.orElse(null);
            lastMove = move;
            lastValue = value;
        }
        return Optional.empty();
    }

    /** Newton's method is singular on a branch point, so that is interpolated from cycles on both sides of it. */
    private Optional<Node<CycleProblem>> interpolate(Node<CycleProblem> guess) {
        CycleProblem problem = guess.problem().reusing(guess.x(), 0);
        Node<CycleProblem> centre = guess;
        for (int count = 0; count < MOST_MOVES; count++) {
            double[] row = problem.row(centre.x(), centre.tangent());
            double[] unit = Vectors.scaled(1 / Rows.dot(row, centre.tangent()), centre.tangent());
            double[][] points = new double[STENCIL.length][];
            double[] values = new double[STENCIL.length];
            for (int k = 0; k < STENCIL.length; k++) {
                Optional<Node<CycleProblem>> node =
                        Corrector.across(problem, Rows.plus(centre.x(), STENCIL[k], unit), unit, TOLERANCE);
                if (node.isEmpty()) {
                    return Optional.empty();
                }
                points[k] = node.get().x();
                values[k] = condition.at(problem, points[k], Accuracy.POLISH, row);
            }
            double position = zero(values);
            double[] chord = Vectors.difference(points[3], points[0]);
            double[] tangent = Vectors.scaled(1 / (STENCIL[3] - STENCIL[0]), chord);
            centre = new Node<>(problem, Rows.combination(lagrange(position), points), tangent);
            if (Math.abs(position) < OFF_CENTRE) {
                return Optional.of(centre);
            }
        }
        return Optional.empty();
    }

    /** The zero of the cubic through the stencil, by chords, and not far outside it. */
    private static double zero(double[] values) {
        double chord = (values[3] - values[0]) / (STENCIL[3] - STENCIL[0]);
        double position = 0;
        for (int iteration = 0; iteration < MOST_MOVES; iteration++) {
            position -= Rows.dot(lagrange(position), values) / chord;
            position = Math.max(3 * STENCIL[0], Math.min(3 * STENCIL[3], position));
        }
        return position;
    }

    private static double[] lagrange(double position) {
        double[] basis = new double[STENCIL.length];
        for (int j = 0; j < basis.length; j++) {
            basis[j] = 1;
            for (int k = 0; k < basis.length; k++) {
                basis[j] *= k == j ? 1 : (position - STENCIL[k]) / (STENCIL[j] - STENCIL[k]);
            }
        }
        return basis;
    }
}
