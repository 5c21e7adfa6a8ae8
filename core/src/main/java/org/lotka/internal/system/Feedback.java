package org.lotka.internal.system;

import org.ejml.data.DMatrixRMaj;

/**
 * f(y, p) = A(p) y + B(p) u(y, p) + c(p), where the number of signals u does not grow with the mesh. A is singular
 * when the whole right-hand side of a differential equation is one of the signals.
 */
public interface Feedback {
    /** A (n × n), B (n × m) and c. */
    record Transport(DMatrixRMaj matrix, DMatrixRMaj input, double[] offset) {}

    /** m, the number of signals. */
    int size();

    Transport transport(double[] p);

    /** True if A, B or c changes with the parameter at this position. */
    boolean transportDependsOn(int parameter);

    /** u(y, p). */
    void signals(double[] y, double[] p, double[] out);

    /** ∂u/∂y, into an m × n matrix. */
    void signalJacobian(double[] y, double[] p, DMatrixRMaj out);

    /** ∂u/∂p for the parameter at this position. */
    void signalParameterDerivative(double[] y, double[] p, int parameter, double[] out);
}
