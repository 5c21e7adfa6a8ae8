package org.lotka.internal.formula;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** A small expression tree over numbered inputs. Equal trees are equal objects. {@link Formulas} builds them. */
public sealed interface Formula {
    /** A number. It may be infinite or NaN in a branch that is never selected. */
    record Literal(double value) implements Formula {}

    /** The signal with this index. */
    record Input(int signal) implements Formula {}

    /** An operation on one, two or three operands. */
    record Apply(Operator operator, List<Formula> operands) implements Formula {}

    /** {@link Table#at}, or {@link Table#slopeAt} if {@code slope} is set. */
    record Lookup(Table table, boolean slope, Formula argument) implements Formula {}

    default List<Formula> children() {
        if (this instanceof Apply apply) {
            return apply.operands();
        }
        return this instanceof Lookup lookup ? List.of(lookup.argument()) : List.of();
    }

    /** The signals that this formula reads. */
    default SortedSet<Integer> inputs() {
        SortedSet<Integer> inputs = new TreeSet<>();
        if (this instanceof Input input) {
            inputs.add(input.signal());
        }
        children().forEach(child -> inputs.addAll(child.inputs()));
        return inputs;
    }

    default boolean is(double number) {
        return this instanceof Literal literal && literal.value() == number;
    }
}
