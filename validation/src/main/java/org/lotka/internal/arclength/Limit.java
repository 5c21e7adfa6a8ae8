package org.lotka.internal.arclength;

import java.util.List;
import org.lotka.internal.model.Study;

/**
 * The range of one unknown, and the values in it at which a MARK is reported.
 *
 * @param fromEnd the unknown's place from the end of x; 0 is the last
 */
public record Limit(int fromEnd, double low, double high, List<Double> marks) {
    public static Limit of(int fromEnd, Study.Sweep sweep) {
        return new Limit(fromEnd, sweep.low(), sweep.high(), sweep.marks());
    }

    public Limit withoutMarks() {
        return new Limit(fromEnd, low, high, List.of());
    }

    boolean isMarked(Node<?> node) {
        return marks.stream().anyMatch(mark -> mark == node.fromEnd(fromEnd));
    }
}
