package org.lotka.internal.export;

import org.jspecify.annotations.Nullable;
import org.lotka.internal.model.Study;

/**
 * What a driver may take from Lotka: a start and the sizes of steps and meshes. It never holds a point that the tool is
 * meant to find.
 *
 * @param start the scaled state at the model's parameter values: an equilibrium, unless there is an obstacle
 * @param obstacle why no study can be run, as a sentence for the driver to print; null if it can
 * @param curves for two-parameter curves; the second parameter may move by the same share of its range as the first
 * @param intervals mesh intervals (NTST) for cycles that are not doubled; each doubling needs twice as many
 * @param collocationPoints in each interval (NCOL)
 * @param periodGrowth a branch of cycles ends when its period is this many times that of its first cycle
 * @param largestState a branch ends when the root mean square of the scaled state exceeds this
 */
public record StudyHints(
        double[] start,
        @Nullable String obstacle,
        Steps equilibria,
        Steps cycles,
        Steps curves,
        int intervals,
        int collocationPoints,
        double periodGrowth,
        double largestState) {

    /**
     * Bounds on one step, from which each target derives an arclength in its own norm.
     *
     * @param share the most that a free parameter should move, as a share of its range
     * @param state the most that the scaled state should move, as a root mean square
     * @param limit the most steps in one run
     */
    public record Steps(double share, double state, int limit) {}

    /** Cautious hints that need no continuation. */
    public static StudyHints defaults(@Nullable Study study, double[] equilibrium) {
        return of(
                equilibrium, study == null ? "The model has no study section, so there is nothing to continue." : null);
    }

    /** For a model whose system can be exported, but whose study cannot be run. */
    public static StudyHints blocked(double[] guess, String obstacle) {
        return of(guess, obstacle);
    }

    private static StudyHints of(double[] start, @Nullable String obstacle) {
        return new StudyHints(
                start,
                obstacle,
                new Steps(0.01, 0.1, 5000),
                new Steps(0.05, 0.2, 500),
                new Steps(0.02, 0.2, 1000),
                20,
                4,
                20,
                1e6);
    }
}
