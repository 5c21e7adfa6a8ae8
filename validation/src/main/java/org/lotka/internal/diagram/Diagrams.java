package org.lotka.internal.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Operations on whole diagrams. */
public final class Diagrams {
    private Diagrams() {}

    /** All in one, with the branches of each numbered on from those before. It has a dimension if they share one. */
    public static Diagram joined(List<Diagram> diagrams) {
        List<Branch> branches = new ArrayList<>();
        List<SpecialPoint> points = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Set<@Nullable Integer> dimensions = new HashSet<>();
        for (Diagram diagram : diagrams) {
            int offset = branches.stream().mapToInt(Branch::id).max().orElse(0);
            for (Branch old : diagram.branches()) {
                branches.add(new Branch(
                        old.id() + offset,
                        old.kind(),
                        old.doublings(),
                        old.free(),
                        old.solutions(),
                        old.head(),
                        old.tail()));
            }
            for (SpecialPoint old : diagram.points()) {
                points.add(new SpecialPoint(
                        old.type(), old.on(), old.branch() + offset, old.doublings(), old.solution(), old.l1()));
            }
            warnings.addAll(diagram.warnings());
            failures.addAll(diagram.failures());
            dimensions.add(diagram.dimension());
        }
        return new Diagram(
                dimensions.size() == 1 ? diagrams.get(0).dimension() : null, branches, points, warnings, failures);
    }
}
