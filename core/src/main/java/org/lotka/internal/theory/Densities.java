package org.lotka.internal.theory;

import java.util.List;
import org.lotka.internal.linear.Vectors;
import org.lotka.internal.system.StateBlock;
import org.lotka.internal.theory.Simulation.Density;
import org.lotka.internal.theory.Trajectory.Snapshot;

/** The populations of a run, on a grid of times and of ages or sizes. */
final class Densities {
    private static final int INTERVALS = 100;
    /** An infinite range is shown as far as it ever holds this fraction of the greatest density. */
    private static final double VISIBLE = 1e-3;

    private Densities() {}

    static List<Density> of(Trajectory run) {
        return run.model().blocks().stream()
                .filter(block -> block.kind() == StateBlock.Kind.POPULATION)
                .map(block -> of(run, block))
                .toList();
    }

    private static Density of(Trajectory run, StateBlock block) {
        double[] ends = run.model().ends(block);
        Density whole = sampled(run, block, Grids.uniform(ends[0], ends[ends.length - 1], INTERVALS));
        if (!MeshLadder.hasTail(run.model(), block.axis())) {
            return whole;
        }
        double[] envelope = new double[INTERVALS + 1];
        for (double[] density : whole.values()) {
            double size = Vectors.largest(density);
            for (int j = 0; j < envelope.length && size > 0; j++) {
                envelope[j] = Math.max(envelope[j], density[j] / size);
            }
        }
        return sampled(run, block, Grids.uniform(ends[0], Grids.lastVisible(whole.x(), envelope, VISIBLE), INTERVALS));
    }

    private static Density sampled(Trajectory run, StateBlock block, double[] x) {
        MeshedModel model = run.model();
        return new Density(
                block.variable(),
                run.snapshots().stream().mapToDouble(Snapshot::time).toArray(),
                x,
                run.snapshots().stream()
                        .map(snapshot -> model.profiles().sample(block, snapshot.state(), model.p(), x))
                        .toArray(double[][]::new));
    }
}
