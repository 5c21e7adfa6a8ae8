package org.lotka.internal.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.linear.Vectors;
import org.lotka.internal.mesh.Axis;
import org.lotka.internal.mesh.Mesh;
import org.lotka.internal.mesh.Nodes;
import org.lotka.internal.mesh.Quadrature;
import org.lotka.internal.model.Model;
import org.lotka.internal.system.StateBlock;
import org.lotka.internal.term.Position;

/** The steps from one mesh to a better one, within a budget of states. All pieces have the same degree. */
final class MeshLadder {
    private static final int HIGHEST_DEGREE = 64;
    /** Below this, a higher degree buys more than shorter pieces do. */
    private static final int LOWEST_DEGREE_TO_SPLIT = 8;
    /** Each finer mesh also cuts an infinite tail this much later, so that what the cut causes does not persist. */
    private static final double LATER_CUT = 1.2;

    private MeshLadder() {}

    /** The model's own pieces at this degree, or at a lower one if they are too many for the budget. */
    static MeshedModel first(Model model, int degree, int states) {
        // A study would stretch the tails to suit parameter values that are not wanted here.
        Model fixed = model.withStudy(null);
        List<Axis> axes = Meshes.natural(fixed, 2).axes();
        MeshedModel coarse = MeshedModel.of(fixed, new Mesh(axes, Nodes.ZEROS, Quadrature.GAUSS, 0));
        int affordable = Math.min(degree, states / Math.max(1, pieces(coarse)));
        return affordable <= 2 ? coarse : coarse.on(changed(coarse, affordable, axis -> axis));
    }

    /** Half as high a degree again, or as much as the budget allows. Empty if it allows nothing, or nothing is meshed. */
    static Optional<Mesh> finer(MeshedModel model, int mostStates) {
        int pieces = pieces(model);
        if (pieces == 0) {
            return Optional.empty();
        }
        int degree = degree(model);
        int affordable = degree + (mostStates - model.dimension()) / pieces;
        int next = Math.min(degree + (degree + 1) / 2, Math.min(affordable, HIGHEST_DEGREE));
        if (next < 1.15 * degree) {
            return Optional.empty();
        }
        return Optional.of(changed(model, next, axis -> withLastBreakLater(model, axis)));
    }

    /** Halves the pieces on which one of the states has a Chebyshev tail above the limit. Empty if there are none. */
    static Optional<Mesh> split(MeshedModel model, List<double[]> states, double limit, int mostStates) {
        if (pieces(model) == 0 || degree(model) < LOWEST_DEGREE_TO_SPLIT) {
            return Optional.empty();
        }
        Mesh mesh = changed(model, 0, axis -> halved(model, axis, states, limit));
        return !mesh.equals(model.system().mesh()) && isAffordable(model, mesh, mostStates)
                ? Optional.of(mesh)
                : Optional.empty();
    }

    /** One more piece on each infinite tail, which then reaches half as far again. Empty if there is no tail. */
    static Optional<Mesh> longer(MeshedModel model, int mostStates) {
        Mesh mesh = changed(model, 0, axis -> {
            List<Position> breaks = new ArrayList<>(axis.breaks());
            if (hasTail(model, axis.name())) {
                breaks.add(breaks.get(0).towards(breaks.get(breaks.size() - 1), 1.5));
            }
            return withBreaks(axis, breaks);
        });
        return !mesh.equals(model.system().mesh()) && isAffordable(model, mesh, mostStates)
                ? Optional.of(mesh)
                : Optional.empty();
    }

    static boolean hasTail(MeshedModel model, String axis) {
        return Meshes.hasTail(model.system().model(), axis);
    }

    private static Axis halved(MeshedModel model, Axis axis, List<double[]> states, double limit) {
        double[] worst = new double[axis.degrees().size()];
        for (StateBlock block : model.meshedBlocks()) {
            for (double[] state : block.axis().equals(axis.name()) ? states : List.<double[]>of()) {
                double[] tails = Resolution.tails(model, block, state);
                for (int piece = 0; piece < tails.length; piece++) {
                    worst[piece] = Math.max(worst[piece], tails[piece]);
                }
            }
        }
        List<Position> old = axis.breaks();
        double shortest =
                1e-5 * (old.get(worst.length).at(model.p()) - old.get(0).at(model.p()));
        List<Position> breaks = new ArrayList<>(old.subList(0, 1));
        // An unresolved piece spoils all later ones a little, so the worst go first.
        double threshold = Math.max(limit, 1e-2 * Vectors.largest(worst));
        for (int piece = 0; piece < worst.length; piece++) {
            if (worst[piece] > threshold
                    && old.get(piece + 1).at(model.p()) - old.get(piece).at(model.p()) > shortest) {
                breaks.add(old.get(piece).towards(old.get(piece + 1), 0.5));
            }
            breaks.add(old.get(piece + 1));
        }
        return withBreaks(axis, breaks);
    }

    private static Axis withLastBreakLater(MeshedModel model, Axis axis) {
        List<Position> breaks = new ArrayList<>(axis.breaks());
        int last = breaks.size() - 1;
        if (hasTail(model, axis.name())) {
            breaks.set(last, breaks.get(0).towards(breaks.get(last), LATER_CUT));
        }
        return withBreaks(axis, breaks);
    }

    private static Axis withBreaks(Axis axis, List<Position> breaks) {
        return new Axis(
                axis.name(),
                breaks,
                Collections.nCopies(breaks.size() - 1, axis.degrees().get(0)));
    }

    /** The mesh with each axis changed; a positive degree replaces the present one, and refines the quadrature. */
    private static Mesh changed(MeshedModel model, int degree, UnaryOperator<Axis> change) {
        Mesh mesh = model.system().mesh();
        List<Axis> axes = mesh.axes().stream()
                .map(change)
                .map(axis -> degree == 0
                        ? axis
                        : new Axis(
                                axis.name(),
                                axis.breaks(),
                                Collections.nCopies(axis.degrees().size(), degree)))
                .toList();
        return new Mesh(axes, mesh.nodes(), mesh.quadrature(), mesh.refinement() + (degree == 0 ? 0 : 1));
    }

    private static boolean isAffordable(MeshedModel model, Mesh mesh, int mostStates) {
        int states = model.dimension();
        for (int i = 0; i < mesh.axes().size(); i++) {
            Axis axis = mesh.axes().get(i);
            int added = axis.degrees().size()
                    - model.system().mesh().axes().get(i).degrees().size();
            for (StateBlock block : model.meshedBlocks()) {
                states += block.axis().equals(axis.name())
                        ? added * axis.degrees().get(0)
                        : 0;
            }
        }
        return states <= mostStates;
    }

    private static int pieces(MeshedModel model) {
        return model.blocks().stream().mapToInt(block -> block.degrees().size()).sum();
    }

    private static int degree(MeshedModel model) {
        return model.meshedBlocks().get(0).degrees().get(0);
    }
}
