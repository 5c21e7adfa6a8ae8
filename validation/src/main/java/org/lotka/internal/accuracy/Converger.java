package org.lotka.internal.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.diagram.SpecialPoint;
import org.lotka.internal.model.Study;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.text.Progress;

/** Estimates how far each special point of a mesh is from the equation's own. docs/accuracy.md has the method. */
public final class Converger {
    /** A point of the mesh that is further than this from a point of the equation is not an image of it. */
    private static final double REACH = 1;

    private final Evidence evidence;
    private final double tolerance;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Ladder> ladders = new ArrayList<>();

    private Converger(Evidence evidence, double tolerance) {
        this.evidence = evidence;
        this.tolerance = tolerance;
    }

    /**
     * Judges a study's points.
     *
     * @param diagram the in-house study of this system
     * @param tolerance relative; it decides between converged and unconverged, and how far meshes are refined
     */
    public static Convergence run(
            DiscreteSystem system, Study study, Diagram diagram, double tolerance, Progress progress) {
        List<PointProbe> own = PointProbe.all(system, study, diagram);
        Evidence evidence = Evidence.gather(new Rungs(system), study, diagram, tolerance, progress);
        return judge(evidence, own, diagram, tolerance);
    }

    static Convergence judge(Evidence evidence, List<PointProbe> own, Diagram diagram, double tolerance) {
        Converger converger = new Converger(evidence, tolerance);
        List<PointProbe> candidates = new ArrayList<>(evidence.limits());
        candidates.addAll(evidence.unconfirmed());
        int[] partners = Pairing.of(own, candidates, REACH);
        for (int i = 0; i < own.size(); i++) {
            converger.addOwn(own.get(i), partners[i], candidates);
        }
        List<String> warnings = new ArrayList<>(evidence.warnings());
        for (int j = 0; j < candidates.size(); j++) {
            int index = j;
            if (Arrays.stream(partners).anyMatch(partner -> partner == index)) {
                continue;
            }
            if (j >= evidence.truths().size()) {
                warnings.add(Notes.unconfirmed(candidates.get(j)));
            } else {
                Sequence truth = evidence.truths().get(j);
                evidence.expected(truth).ifPresent(seen -> converger.addMissed(truth, seen));
            }
        }
        Census census = evidence.census();
        return new Convergence(
                List.copyOf(converger.estimates),
                census == null ? diagram : census.diagram(),
                List.copyOf(converger.ladders),
                List.copyOf(warnings));
    }

    private void addOwn(PointProbe probe, int partner, List<PointProbe> candidates) {
        double unbounded = Double.POSITIVE_INFINITY;
        if (partner == Pairing.NONE && evidence.canRuleOut() && probe.isPhysical()) {
            String note = Notes.spurious(probe);
            estimates.add(new Estimate(probe.point(), Double.NaN, unbounded, unbounded, Status.SPURIOUS, note));
        } else if (partner == Pairing.NONE || partner >= evidence.truths().size()) {
            double limit = (partner == Pairing.NONE ? probe : candidates.get(partner)).value();
            estimates.add(new Estimate(
                    probe.point(), limit, unbounded, unbounded, Status.UNCONVERGED, Notes.untraced(probe)));
        } else {
            Sequence truth = evidence.truths().get(partner);
            boolean converged = truth.error(probe) <= tolerance;
            String note = converged ? "" : Notes.unconverged(probe, truth, tolerance);
            Status status = converged ? Status.CONVERGED : Status.UNCONVERGED;
            add(estimate(probe.point(), truth, truth.error(probe), status, note), truth, List.of(probe));
        }
    }

    private void addMissed(Sequence truth, PointProbe seen) {
        add(estimate(seen.point(), truth, truth.error(seen), Status.MISSED, Notes.MISSED), truth, List.of());
    }

    private static Estimate estimate(SpecialPoint point, Sequence truth, double error, Status status, String note) {
        PointProbe limit = Evidence.limit(truth);
        double size = limit.size();
        return new Estimate(point, limit.value(), error * size, truth.decay().bound() * size, status, note);
    }

    private void add(Estimate estimate, Sequence truth, List<PointProbe> own) {
        PointProbe limit = Evidence.limit(truth);
        estimates.add(estimate);
        List<Ladder.Rung> rungs = Stream.concat(
                        own.stream(), truth.found().values().stream().map(PointProbe.class::cast))
                .map(probe -> new Ladder.Rung(
                        probe.system().dimension(), probe.value(), probe.distance(limit) * limit.size()))
                .sorted(Comparator.comparingInt(Ladder.Rung::states))
                .toList();
        if (rungs.get(0).states() < rungs.get(rungs.size() - 1).states()) {
            ladders.add(new Ladder(estimate, rungs));
        }
    }
}
