package org.lotka.internal.discretize;

import java.util.ArrayList;
import java.util.List;
import org.lotka.internal.formula.Formula;
import org.lotka.internal.formula.Formulas;
import org.lotka.internal.system.Signal;
import org.lotka.internal.system.SignalGraph;

/**
 * Joins single operations into small formulas, and drops the signals that nothing needs. A formula takes in only what
 * nothing else reads, so no work is doubled. What depends on the parameters alone stays apart from what depends on the
 * state, and scalars from vectors, so that engines can keep the first and do not repeat the second.
 */
final class Fusion {
    /** Third derivatives grow with the cube of these two. */
    private static final int MOST_NODES = 18;

    private static final int MOST_STATE_INPUTS = 4;

    private final int[] renumbered;
    private final SignalGraph graph;

    Fusion(List<Signal> operations, int[] roots) {
        SignalGraph plain = new SignalGraph(operations);
        int[] readers = new int[plain.count()];
        for (int root : roots) {
            readers[root] += 2;
        }
        int[] needed = plain.neededFor(roots);
        List<Signal> fused = new ArrayList<>(operations);
        for (int index : needed) {
            if (plain.get(index) instanceof Signal.Pointwise map) {
                countReads(map.formula(), readers);
            } else {
                plain.get(index).sources().forEach(source -> readers[source] += 2);
            }
        }
        for (int index : needed) {
            if (plain.get(index) instanceof Signal.Pointwise map) {
                fused.set(index, new Signal.Pointwise(map.size(), inline(index, map, fused, readers, plain)));
            }
        }
        renumbered = new int[plain.count()];
        List<Signal> kept = new ArrayList<>(List.of(plain.get(GraphBuilder.STATE)));
        for (int index : new SignalGraph(fused).neededFor(roots)) {
            if (index != GraphBuilder.STATE) {
                renumbered[index] = kept.size();
                kept.add(renumber(fused.get(index)));
            }
        }
        graph = new SignalGraph(kept);
    }

    SignalGraph graph() {
        return graph;
    }

    /** The new index of a root; −1 stays. */
    int indexOf(int root) {
        return root < 0 ? root : renumbered[root];
    }

    private static Formula inline(
            int index, Signal.Pointwise map, List<Signal> fused, int[] readers, SignalGraph plain) {
        Formula formula = map.formula();
        for (int source : map.sources()) {
            if (readers[source] == 1
                    && fused.get(source) instanceof Signal.Pointwise inner
                    && inner.size() == map.size()
                    && plain.dependsOnState(source) == plain.dependsOnState(index)) {
                Formula joined = Formulas.substitute(
                        formula, input -> input == source ? inner.formula() : new Formula.Input(input));
                if (nodes(joined) <= MOST_NODES
                        && joined.inputs().stream()
                                        .filter(plain::dependsOnState)
                                        .count()
                                <= MOST_STATE_INPUTS) {
                    formula = joined;
                }
            }
        }
        return formula;
    }

    private Signal renumber(Signal signal) {
        if (signal instanceof Signal.Product product) {
            return new Signal.Product(product.matrix(), renumbered[product.source()]);
        } else if (signal instanceof Signal.Pointwise map) {
            return new Signal.Pointwise(
                    map.size(), Formulas.substitute(map.formula(), input -> new Formula.Input(renumbered[input])));
        } else if (signal instanceof Signal.Stack stack) {
            return new Signal.Stack(
                    stack.size(), stack.parts().stream().map(this::indexOf).toList());
        }
        return signal;
    }

    private static void countReads(Formula formula, int[] readers) {
        if (formula instanceof Formula.Input input) {
            readers[input.signal()]++;
        }
        formula.children().forEach(child -> countReads(child, readers));
    }

    private static int nodes(Formula formula) {
        return 1 + formula.children().stream().mapToInt(Fusion::nodes).sum();
    }
}
