package org.lotka.internal.model;

import java.util.List;
import org.lotka.internal.term.Head;
import org.lotka.internal.term.Location;

/** What a name of the model stands for. */
sealed interface Symbol {
    Location location();

    /** A parameter, or a function of one argument: a table or a kernel. */
    record Primitive(Head head, Location location) implements Symbol {}

    /** An entry of {@code let}; a plain one has no formal arguments. */
    record Definition(List<String> formals, Syntax body, Location location) implements Symbol {}

    record Unknown(boolean isPopulation, Location location) implements Symbol {}
}
