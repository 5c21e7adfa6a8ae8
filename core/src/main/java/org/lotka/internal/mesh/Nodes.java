package org.lotka.internal.mesh;

/** Where a piece's states sit. */
public enum Nodes {
    ZEROS,
    EXTREMA;

    /** The nodes of a piece of this degree on the reference interval (0, 1], increasing. The left end is not one. */
    public double[] reference(int degree) {
        double[] nodes = new double[degree];
        for (int j = 1; j <= degree; j++) {
            // (1 − cos θ)/2 = sin²(θ/2), which keeps its digits near 0
            double half = Math.sin(Math.PI * (this == ZEROS ? j - 0.5 : j) / (2 * degree));
            nodes[j - 1] = half * half;
        }
        return nodes;
    }
}
