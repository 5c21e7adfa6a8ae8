/** Branches of equilibria with their bifurcations, and the curves of those in two parameters. */
@NullMarked
package org.lotka.internal.continuation;

import org.jspecify.annotations.NullMarked;
