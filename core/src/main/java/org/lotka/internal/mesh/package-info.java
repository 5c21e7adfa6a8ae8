/** Pieces, nodes, polynomials and quadrature. */
@NullMarked
package org.lotka.internal.mesh;

import org.jspecify.annotations.NullMarked;
