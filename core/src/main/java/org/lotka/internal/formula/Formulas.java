package org.lotka.internal.formula;

import java.util.List;
import java.util.function.IntFunction;

/** Builds formulas, folding numbers and dropping zeros and ones, so that a vanishing derivative is a literal zero. */
public final class Formulas {
    public static final Formula ZERO = new Formula.Literal(0);
    public static final Formula ONE = new Formula.Literal(1);

    private Formulas() {}

    public static Formula number(double value) {
        return new Formula.Literal(value + 0.0);
    }

    public static Formula add(Formula a, Formula b) {
        return apply(Operator.ADD, a, b);
    }

    public static Formula subtract(Formula a, Formula b) {
        return apply(Operator.SUBTRACT, a, b);
    }

    public static Formula multiply(Formula a, Formula b) {
        return apply(Operator.MULTIPLY, a, b);
    }

    public static Formula divide(Formula a, Formula b) {
        return apply(Operator.DIVIDE, a, b);
    }

    public static Formula negate(Formula a) {
        return apply(Operator.NEGATE, a);
    }

    public static Formula lookup(Table table, boolean slope, Formula argument) {
        if (argument instanceof Formula.Literal x) {
            return number(slope ? table.slopeAt(x.value()) : table.at(x.value()));
        }
        return new Formula.Lookup(table, slope, argument);
    }

    public static Formula apply(Operator operator, Formula... operands) {
        Formula a = operands[0];
        Formula b = operands[Math.min(1, operands.length - 1)];
        Formula c = operands[operands.length - 1];
        if (a instanceof Formula.Literal x && b instanceof Formula.Literal y && c instanceof Formula.Literal z) {
            return number(operator.apply(x.value(), y.value(), z.value()));
        }
        Formula plain = new Formula.Apply(operator, List.of(operands));
        return switch (operator) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : plain;
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? negate(b) : plain;
            case MULTIPLY -> product(a, b, plain);
            case DIVIDE -> a.is(0) || b.is(1) ? a : plain;
            case POWER -> b.is(0) ? ONE : b.is(1) ? a : plain;
            case NEGATE ->
                a instanceof Formula.Apply inner && inner.operator() == Operator.NEGATE
                        ? inner.operands().get(0)
                        : plain;
            case IF -> a.is(0) ? c : a.is(1) || b.equals(c) ? b : plain;
            default -> plain;
        };
    }

    /** The formula with each input replaced. */
    public static Formula substitute(Formula formula, IntFunction<Formula> replacement) {
        if (formula instanceof Formula.Input input) {
            return replacement.apply(input.signal());
        }
        if (formula instanceof Formula.Lookup lookup) {
            return lookup(lookup.table(), lookup.slope(), substitute(lookup.argument(), replacement));
        }
        if (formula instanceof Formula.Apply apply) {
            Formula[] operands = new Formula[apply.operands().size()];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = substitute(apply.operands().get(i), replacement);
            }
            return apply(apply.operator(), operands);
        }
        return formula;
    }

    private static Formula product(Formula a, Formula b, Formula plain) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (b.is(0) || a.is(1)) {
            return b;
        }
        return a.is(-1) ? negate(b) : b.is(-1) ? negate(a) : plain;
    }
}
