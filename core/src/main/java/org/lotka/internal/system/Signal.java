package org.lotka.internal.system;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.lotka.internal.formula.Formula;

/**
 * One step in the computation of the ODE's right-hand side: a column vector, given in terms of earlier signals, which
 * are named by their index in the {@link SignalGraph}. Every matrix is constant; parameters, and so moving breaks,
 * enter through {@link Pointwise} signals alone.
 */
public sealed interface Signal {
    int size();

    /** The signals that this one reads. */
    default List<Integer> sources() {
        return List.of();
    }

    /** The scaled state y. It is always signal 0, and only a {@link Product} reads it. */
    record State(int size) implements Signal {}

    /** The parameter at this position in the model's list. */
    record Parameter(int index) implements Signal {
        @Override
        public int size() {
            return 1;
        }
    }

    /** Fixed numbers, such as quadrature weights. */
    record Constant(double[] values) implements Signal {
        @Override
        public int size() {
            return values.length;
        }
    }

    /** matrix · source: a probe of the state, a weighted sum, or a change of grid. Many entries may be zero. */
    record Product(DMatrixRMaj matrix, int source) implements Signal {
        @Override
        public int size() {
            return matrix.numRows;
        }

        @Override
        public List<Integer> sources() {
            return List.of(source);
        }
    }

    /** The formula, entry by entry. Each input has this size, or size 1 and is then repeated; one has this size. */
    record Pointwise(int size, Formula formula) implements Signal {
        @Override
        public List<Integer> sources() {
            return List.copyOf(formula.inputs());
        }
    }

    /** The parts, one below the other. */
    record Stack(int size, List<Integer> parts) implements Signal {
        @Override
        public List<Integer> sources() {
            return parts;
        }
    }
}
