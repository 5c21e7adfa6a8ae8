package org.lotka.internal.term;

import org.lotka.internal.formula.Operator;
import org.lotka.internal.formula.Table;

/** What a {@link Term} does with its operands. */
public sealed interface Head {
    /** A number. */
    record Literal(double value) implements Head {}

    /** The parameter at this position. */
    record Parameter(int index, String name) implements Head {}

    /** An integration variable, or a population's structure variable. The id tells namesakes apart. */
    record Bound(int id, String name) implements Head {}

    /** t. It cancels while names are resolved, and is in no finished model. */
    record Time() implements Head {}

    /** Arithmetic, an elementary function or a comparison. */
    record Operation(Operator operator) implements Head {}

    /** Operands: a comparison, then its two branches. They meet continuously in {@code min}, {@code max} and {@code abs}. */
    record Choice(boolean continuous, Location location) implements Head {}

    /** A table at its operand. */
    record Lookup(Table table) implements Head {}

    /** A kernel, as an ordinary function of its operand. */
    record KernelValue(Kernel kernel) implements Head {}

    /** Operands: the integrand, from, to. */
    record Integral(Bound variable, Location location) implements Head {}

    /** The heads that read the state. */
    sealed interface OfState extends Head {}

    /** A renewal or differential variable at t. */
    record Present(String variable) implements OfState {}

    /** A variable at a place on its axis, which is the operand: the lag of a history, or the age or size of a density. */
    record Sample(String variable, boolean ofDensity, Location location) implements OfState {}

    /** ∫ k(s) · input(t − s) ds over [0, ∞), for the input that is the operand. */
    record Convolution(Kernel kernel) implements OfState {}
}
