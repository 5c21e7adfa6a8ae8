package org.lotka.internal.model;

import org.jspecify.annotations.Nullable;
import org.lotka.internal.formula.Operator;
import org.lotka.internal.term.Head;
import org.lotka.internal.term.Term;
import org.lotka.internal.term.Terms;

/** Keeps every instant in the form t − lag, so that lags can be read off and t cancels in a difference of instants. */
final class Times {
    static final Term NOW = Term.of(new Head.Time());

    private Times() {}

    static Term before(Term lag) {
        return Terms.apply(Operator.SUBTRACT, NOW, lag);
    }

    /** Null unless the term is an instant. */
    static @Nullable Term lagOf(Term term) {
        if (term.equals(NOW)) {
            return Terms.ZERO;
        }
        return term.operator() == Operator.SUBTRACT && term.operand(0).equals(NOW) ? term.operand(1) : null;
    }

    static boolean occursIn(Term term) {
        return term.parts(part -> true).contains(NOW);
    }

    static Term add(Term a, Term b) {
        Term lagOfA = lagOf(a);
        if (lagOfA != null) {
            return before(Terms.apply(Operator.SUBTRACT, lagOfA, b));
        }
        return lagOf(b) == null ? Terms.apply(Operator.ADD, a, b) : add(b, a);
    }

    static Term subtract(Term a, Term b) {
        Term lagOfA = lagOf(a);
        Term lagOfB = lagOf(b);
        if (lagOfA == null) {
            return Terms.apply(Operator.SUBTRACT, a, b);
        }
        return lagOfB == null
                ? before(Terms.apply(Operator.ADD, lagOfA, b))
                : Terms.apply(Operator.SUBTRACT, lagOfB, lagOfA);
    }
}
