package org.lotka.internal.model;

import java.util.Map;
import org.lotka.internal.term.Arithmetic;
import org.lotka.internal.term.Head;
import org.lotka.internal.term.History;
import org.lotka.internal.term.Location;
import org.lotka.internal.term.Term;
import org.lotka.internal.text.Numbers;

/** The {@code start} section. Variables that it leaves out are 0. */
record Start(Map<String, Entry> entries) {
    /** A term in one argument: the lag −t of a history, or the structure variable of a density. */
    record Entry(Term term, Head.Bound argument, boolean isHistory, Location location) {}

    History at(double[] parameters) {
        Arithmetic arithmetic = new Arithmetic(parameters);
        return (variable, place) -> {
            Entry entry = entries.get(variable);
            if (entry == null) {
                return 0;
            }
            double value = arithmetic.value(entry.term, Map.of(entry.argument, place));
            if (!Double.isFinite(value)) {
                throw entry.location.error("the start of '" + variable + "' is not finite at " + entry.argument.name()
                        + " = " + Numbers.brief(entry.isHistory ? -place : place)
                        + ". Give one that is finite everywhere.");
            }
            return value;
        };
    }
}
