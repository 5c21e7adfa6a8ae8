package org.lotka.internal.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lotka.internal.formula.Operator;

/**
 * A place where a term stops being smooth in one variable: where {@code argument}, which reads no state, passes one of
 * the {@code levels}.
 */
public record Switch(Term argument, List<Double> levels, Kind kind) {
    /** What makes the switch. */
    public enum Kind {
        /** {@code if}. */
        CONDITION,
        /** {@code min}, {@code max} or {@code abs}. */
        KINK,
        /** A step table. */
        STEP,
        /** A linear table. */
        BEND;

        public boolean jumps() {
            return this == CONDITION || this == STEP;
        }
    }

    /** The switches of a term in this variable, whose arguments use no other variables than the {@code outer} ones. */
    public static List<Switch> in(Term term, Head.Bound variable, Set<Head.Bound> outer) {
        List<Switch> switches = new ArrayList<>();
        for (Term part : term.parts(inner -> inner.uses(variable))) {
            if (part.head() instanceof Head.Choice choice) {
                Term test = part.operand(0);
                Term gap = Terms.apply(Operator.SUBTRACT, test.operand(0), test.operand(1));
                switches.add(new Switch(gap, List.of(0.0), choice.continuous() ? Kind.KINK : Kind.CONDITION));
            } else if (part.head() instanceof Head.Lookup lookup) {
                switches.add(new Switch(
                        part.operand(0),
                        lookup.table().corners(),
                        lookup.table().step() ? Kind.STEP : Kind.BEND));
            } else if (part.head() instanceof Head.Integral integral) {
                switches.addAll(throughLimits(part, integral.variable(), outer));
            }
        }
        switches.removeIf(found -> found.argument.readsState()
                || !found.argument.uses(variable)
                || !found.argument.freeVariables().stream().allMatch(v -> v.equals(variable) || outer.contains(v)));
        return switches;
    }

    /** An integral bends where one of its limits passes a switch of its integrand. */
    private static List<Switch> throughLimits(Term integral, Head.Bound inner, Set<Head.Bound> outer) {
        List<Switch> switches = new ArrayList<>();
        for (Switch found : in(integral.operand(0), inner, outer)) {
            for (Term limit : integral.operands().subList(1, 3)) {
                Term argument = Terms.substitute(found.argument, Map.of(inner, limit));
                switches.add(new Switch(argument, found.levels, found.kind));
            }
        }
        return switches;
    }
}
