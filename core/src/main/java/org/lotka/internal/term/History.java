package org.lotka.internal.term;

/** The state of a model as functions, without a mesh. */
@FunctionalInterface
public interface History {
    /** A renewal or differential variable at this lag, or a population's density at this age or size. */
    double at(String variable, double place);
}
