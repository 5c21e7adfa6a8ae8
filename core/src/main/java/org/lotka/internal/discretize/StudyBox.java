package org.lotka.internal.discretize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.Study;
import org.lotka.internal.term.Location;
import org.lotka.internal.term.Position;
import org.lotka.internal.text.Numbers;

/**
 * The parameter values that one discrete system must serve: the model's own, and the ranges of its study. Pieces are
 * laid out at the model's values, and their order must hold in the whole box.
 */
final class StudyBox {
    private static final int STEPS = 8;

    private final List<String> names;
    private final double[] nominal;
    private final List<double[]> grid;
    private final List<double[]> corners;
    private final BitSet studied = new BitSet();
    private final BitSet frozen = new BitSet();

    StudyBox(Model model) {
        names = model.parameterNames();
        nominal = model.parameterValues();
        Study study = model.study();
        List<Study.Sweep> sweeps = study == null ? List.of() : study.sweeps();
        sweeps.forEach(sweep -> studied.set(sweep.index()));
        grid = grid(nominal, sweeps, STEPS);
        corners = grid(nominal, sweeps, 1);
    }

    double[] nominal() {
        return nominal;
    }

    double at(Position position) {
        return position.at(nominal);
    }

    boolean varies(BitSet parameters) {
        return studied.intersects(parameters);
    }

    /** The model's values, and the corners of the box if they make a difference to these parameters. */
    List<double[]> trials(BitSet parameters) {
        List<double[]> trials = new ArrayList<>(List.of(nominal));
        if (varies(parameters)) {
            trials.addAll(corners);
        }
        return trials;
    }

    List<String> frozen() {
        return frozen.stream().mapToObj(names::get).toList();
    }

    /** Notes that the system holds only at the present values of these parameters. */
    void freeze(BitSet parameters, Location location, String cause, String remedy) {
        if (varies(parameters)) {
            throw location.error(cause + ", so the study cannot vary " + studiedAmong(parameters) + ". " + remedy);
        }
        frozen.or(parameters);
    }

    /** True if a quantity changes with any of these parameters that is not frozen. */
    boolean moves(BitSet parameters, ToDoubleFunction<double[]> quantity) {
        double value = quantity.applyAsDouble(nominal);
        return parameters.stream().filter(index -> !frozen.get(index)).anyMatch(index -> {
            double[] moved = nominal.clone();
            moved[index] += 0.0137 * (nominal[index] == 0 ? 1 : nominal[index]);
            return !(Math.abs(quantity.applyAsDouble(moved) - value) <= 1e-11);
        });
    }

    /** −1, 0 or 1 at the model's values; positions that differ by rounding are equal. */
    int compare(Position a, Position b) {
        return compare(at(a), at(b));
    }

    /** Like {@link #compare}, for positions that must not pass each other in the box. They may touch. */
    int side(Position a, Position b, Location location) {
        return requireOrder(a, b, false, location);
    }

    /** Increasing, and each place once. They must stay apart in the whole box. */
    List<Position> sorted(List<Position> positions, Location location) {
        List<Position> sorted = new ArrayList<>();
        for (Position position :
                positions.stream().sorted(Comparator.comparingDouble(this::at)).toList()) {
            if (!Double.isFinite(at(position))) {
                throw location.error(
                        "the limit or lag " + position + " is not finite. Check the values of the parameters.");
            }
            Position last = sorted.isEmpty() ? null : sorted.get(sorted.size() - 1);
            if (last == null || requireOrder(last, position, true, location) != 0) {
                sorted.add(position);
            } else {
                frozen.or(last.minus(position).parameters());
            }
        }
        return sorted;
    }

    private int requireOrder(Position a, Position b, boolean apart, Location location) {
        int order = compare(a, b);
        BitSet parameters = a.minus(b).parameters();
        if (!varies(parameters) || a.isInfinite() || b.isInfinite()) {
            return order;
        }
        for (double[] point : grid) {
            int there = compare(a.at(point), b.at(point));
            if (there != order && (apart || there != 0)) {
                double[] shown = order == 0 ? nominal : point;
                throw location.error("the piece between " + a + " and " + b
                        + (order == 0 || there == 0 ? " vanishes" : " is reversed")
                        + " at " + studiedValues(parameters, shown)
                        + ", inside the study's range. Pieces must keep their order and a"
                        + " length above zero: narrow the range of " + studiedAmong(parameters)
                        + " to one side of that place.");
            }
        }
        return order;
    }

    private String studiedAmong(BitSet parameters) {
        return parameters.stream().filter(studied::get).mapToObj(names::get).collect(Collectors.joining(" and "));
    }

    private String studiedValues(BitSet parameters, double[] point) {
        return parameters.stream()
                .filter(studied::get)
                .mapToObj(index -> names.get(index) + " = " + Numbers.brief(point[index]))
                .collect(Collectors.joining(", "));
    }

    private static int compare(double a, double b) {
        boolean close = Double.isFinite(a - b) && Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));
        return close ? 0 : Integer.signum(Double.compare(a, b));
    }

    private static List<double[]> grid(double[] nominal, List<Study.Sweep> sweeps, int steps) {
        List<double[]> points = List.of(nominal);
        for (Study.Sweep sweep : sweeps) {
            List<double[]> wider = new ArrayList<>();
            for (double[] point : points) {
                for (int step = 0; step <= steps; step++) {
                    double[] moved = point.clone();
                    moved[sweep.index()] = sweep.low() + sweep.width() * step / steps;
                    wider.add(moved);
                }
            }
            points = wider;
        }
        return points;
    }
}
