package org.lotka.internal.mesh;

/** The rule for integrals over a piece. */
public enum Quadrature {
    /** Gauss–Legendre, with enough nodes for the piece's polynomial and the weight. */
    GAUSS,
    /** Clenshaw–Curtis on the piece's own extrema. */
    CLENSHAW_CURTIS
}
