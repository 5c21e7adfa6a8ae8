/** From a model to its mesh, and from both to the discrete system. */
@NullMarked
package org.lotka.internal.discretize;

import org.jspecify.annotations.NullMarked;
