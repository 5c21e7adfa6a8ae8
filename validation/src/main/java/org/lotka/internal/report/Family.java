package org.lotka.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.diagram.Branch;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.diagram.SpecialPoint;
import org.lotka.internal.model.Study;
import org.lotka.internal.plot.Colour;
import org.lotka.internal.plot.Figure;
import org.lotka.internal.plot.Lettering;
import org.lotka.internal.text.Numbers;

/** The same study for several values of one fixed parameter. */
public record Family(String parameter, List<Member> members) {
    /** The study at one value. */
    public record Member(double value, Diagram diagram) {}

    /** All members as one diagram, for the tables and JSON. It has a dimension only if they share one. */
    public Diagram merged() {
        List<Branch> branches = new ArrayList<>();
        List<SpecialPoint> points = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (Member member : members) {
            Diagram diagram = member.diagram();
            int offset = branches.stream().mapToInt(Branch::id).max().orElse(0);
            diagram.branches().forEach(branch -> branches.add(branch.numbered(branch.id() + offset)));
            diagram.points().forEach(point -> points.add(point.onBranch(point.branch() + offset)));
            String prefix = parameter + " = " + Numbers.brief(member.value()) + ": ";
            diagram.warnings().forEach(warning -> warnings.add(prefix + warning));
            diagram.failures().forEach(failure -> failures.add(prefix + failure));
        }
        List<@Nullable Integer> dimensions = members.stream()
                .map(member -> member.diagram().dimension())
                .distinct()
                .toList();
        return new Diagram(dimensions.size() == 1 ? dimensions.get(0) : null, branches, points, warnings, failures);
    }

    List<Figure> figures(Study study, List<String> variables, @Nullable Reference reference) {
        List<Figure> figures = new ArrayList<>();
        for (Plane plane : Plane.of(study, variables)) {
            DiagramFigure figure = new DiagramFigure(plane);
            for (int i = 0; i < members.size(); i++) {
                String name = Lettering.symbol(parameter) + " = "
                        + Numbers.brief(members.get(i).value());
                figure.member(members.get(i).diagram(), name, Colour.of(i));
            }
            if (reference != null) {
                reference.drawOn(figure, plane);
            }
            figures.add(figure.build());
        }
        return figures;
    }
}
