package org.lotka.internal.accuracy;

import java.util.List;
import org.lotka.error.ComputationException;
import org.lotka.internal.diagram.BranchKind;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.diagram.PointType;
import org.lotka.internal.diagram.SpecialPoint;
import org.lotka.internal.model.Study;
import org.lotka.internal.study.StudyRunner;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.text.Progress;

/** The whole study on a mesh that is fine enough to show which special points the equation has. */
record Census(int rung, Diagram diagram, List<PointProbe> points) {
    /** The known points must be this close to their limits on the census's mesh. */
    private static final double RESOLVED = 1e-4;
    /** A census on twice the states sees faster oscillations too; but beyond this many, that is not worth its cost. */
    private static final int AMPLE_STATES = 80;

    private static final int MOST_RETRIES = 2;

    /** @throws ComputationException if the study cannot be started on the finer mesh */
    static Census take(Rungs rungs, Study study, List<Sequence> known, Progress progress) {
        if (!rungs.exists(0)) {
            throw new ComputationException("A finer mesh would have too many states.");
        }
        int rung = 0;
        int wanted = Math.min(2 * rungs.origin().dimension(), AMPLE_STATES);
        boolean expensive = study.cycles() && rungs.origin().field().feedback().isEmpty();
        while (rungs.affords(rung + 1, Integer.MAX_VALUE, expensive) && (rungs.system(rung).dimension() < wanted || isCoarse(rung, known))) {
            rung++;
        }
        Diagram diagram = run(rungs.system(rung), study, progress);
        // Equilibria are cheap, so they are counted again on a mesh that is finer than both this one and the user's.
        Study equilibria = new Study(study.first(), false, 0, null);
        int finer = rung;
        for (int retry = 0; retry < MOST_RETRIES; retry++) {
            finer = Math.max(finer + 1, rungs.firstFiner());
            if (!rungs.exists(finer)
                    || bifurcations(StudyRunner.run(rungs.system(finer), equilibria, Progress.SILENT))
                            .equals(bifurcations(diagram))) {
                break;
            }
            rung = finer;
            diagram = run(rungs.system(rung), study, progress);
        }
        return new Census(rung, diagram, PointProbe.all(rungs.system(rung), study, diagram));
    }

    private static Diagram run(DiscreteSystem system, Study study, Progress progress) {
        progress.report("Repeating the study on a mesh of " + system.dimension() + " states");
        return StudyRunner.run(system, study, Progress.SILENT);
    }

    /** Slow sequences have no say, since no affordable mesh would satisfy them. */
    private static boolean isCoarse(int rung, List<Sequence> known) {
        return known.stream()
                .filter(sequence -> sequence.persists() && sequence.decay().pace() != Decay.Pace.SLOW)
                .anyMatch(sequence -> {
                    Probe probe = sequence.found().get(rung);
                    return rung < sequence.found().lastKey()
                            && (probe == null || probe.distance(sequence.limit()) > RESOLVED);
                });
    }

    private static List<PointType> bifurcations(Diagram diagram) {
        return diagram.points().stream()
                .filter(point -> point.on() == BranchKind.EQUILIBRIUM && point.type() != PointType.MARK)
                .map(SpecialPoint::type)
                .sorted()
                .toList();
    }
}
