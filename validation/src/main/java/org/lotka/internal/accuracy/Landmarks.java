package org.lotka.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lotka.internal.diagram.Branch;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.diagram.Ending;
import org.lotka.internal.diagram.PointType;
import org.lotka.internal.diagram.Solution;
import org.lotka.internal.diagram.SpecialPoint;
import org.lotka.internal.model.Study;
import org.lotka.internal.system.DiscreteSystem;

/** Probes of a diagram that are no special points, but without which a mesh could be chosen too coarse for it. */
final class Landmarks {
    private Landmarks() {}

    /** Where curves of equilibria leave the range of the second parameter, as if there were a mark. */
    static List<Probe> endsOfCurves(DiscreteSystem system, Study study, Diagram diagram) {
        List<Probe> probes = new ArrayList<>();
        for (Branch branch : diagram.branches()) {
            if (!branch.kind().isCurve() || branch.kind().holdsCycles()) {
                continue;
            }
            Study.Sweep second = study.sweeps().get(1);
            for (Solution end : ends(branch)) {
                double value = end.parameter(second.parameter());
                if (value == second.low() || value == second.high()) {
                    SpecialPoint mark = new SpecialPoint(PointType.MARK, branch.kind(), branch.id(), 0, end, null);
                    probes.add(new PointProbe(system, study, mark));
                }
            }
        }
        return probes;
    }

    /** The leading roots where the first branch leaves the range. */
    static List<Probe> roots(DiscreteSystem system, Diagram diagram) {
        List<Probe> probes = new ArrayList<>();
        for (Branch branch : diagram.branches().stream().limit(1).toList()) {
            for (Solution end : ends(branch)) {
                double[] p = system.model().parameterNames().stream()
                        .mapToDouble(end::parameter)
                        .toArray();
                probes.addAll(RootProbe.at(system, Objects.requireNonNull(end.state()), p));
            }
        }
        return probes;
    }

    private static List<Solution> ends(Branch branch) {
        List<Solution> ends = new ArrayList<>();
        if (branch.head() == Ending.LEFT_RANGE || branch.head() == Ending.CLOSED) {
            ends.add(branch.solutions().get(0));
        }
        if (branch.tail() == Ending.LEFT_RANGE) {
            ends.add(branch.solutions().get(branch.solutions().size() - 1));
        }
        return ends;
    }
}
