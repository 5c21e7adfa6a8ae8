package org.lotka.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to continue. Every engine does this same study.
 *
 * @param doublings how many period doublings deep the orbits are followed
 * @param second the other parameter of the two-parameter curves, if any
 */
public record Study(
        Sweep first,
        boolean cycles,
        int doublings,
        @Nullable Sweep second) {
    /**
     * A free parameter.
     *
     * @param index its position among the model's parameters
     * @param marks values at which solutions are reported; increasing, and inside the range or at its ends
     */
    public record Sweep(String parameter, int index, double low, double high, List<Double> marks) {
        public double width() {
            return high - low;
        }
    }

    public List<Sweep> sweeps() {
        return second == null ? List.of(first) : List.of(first, second);
    }
}
