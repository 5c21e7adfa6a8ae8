package org.lotka.internal.cycle;

import java.util.Optional;
import org.lotka.internal.arclength.Corrector;
import org.lotka.internal.arclength.Node;
import org.lotka.internal.cycle.fourier.Fourier;
import org.lotka.internal.cycle.scheme.Accuracy;
import org.lotka.internal.cycle.scheme.Rows;
import org.lotka.internal.linear.Vectors;

/** Moves along a branch of cycles, in a fixed scheme, to where a {@link Condition} holds. */
final class Locator {
    static final double TOLERANCE = 1e-11;

    /** Within this distance a linearization still gains Newton's method two or three digits for each residual. */
    private static final double REACH = 1e-3;

    private static final double FIRST_MOVE = 1e-6;
    private static final double LONGEST_MOVE = 0.05;
    private static final int MOST_MOVES = 24;

    /** A slope that is known from a coarser scheme is trusted to about this relative error. */
    private static final double INHERITED_ERROR = 1e-4;

    private final Condition condition;
    private double knownSlope = Double.NaN;

    Locator(Condition condition) {
        this.condition = condition;
    }

    /** The cycle at the parameter that the guess has. */
    static Optional<Node<CycleProblem>> pinned(Node<CycleProblem> guess) {
        double[] x = guess.x();
        double[] forward = Vectors.unit(x.length, x.length - 1);
        return Corrector.pinned(guess.problem().reusing(x, REACH), x, 0, forward, TOLERANCE);
    }

    /**
     * The secant method, whose next error is about the product of the last two, which saves the last evaluation. The
     * guess need not be on the branch; its tangent must keep its orientation from one call to the next.
     */
    Optional<Node<CycleProblem>> locate(Node<CycleProblem> guess) {
        CycleProblem problem = guess.problem().reusing(guess.x(), REACH);
        Node<CycleProblem> node =
                Corrector.across(problem, guess.x(), guess.tangent(), TOLERANCE).orElse(null);
        double lastMove = Double.NaN;
        // Each further harmonic adds a factor to the doubling test, whose slope therefore does not carry over.
        boolean rescaled = condition == Condition.PD && problem.scheme() instanceof Fourier;
        double slope = rescaled ? Double.NaN : knownSlope;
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
                knownSlope = rescaled ? Double.NaN : slope;
                return next;
            }
            node = next.orElse(null);
            lastMove = move;
            lastValue = value;
        }
        return Optional.empty();
    }
}
