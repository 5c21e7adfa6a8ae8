/** Expressions with their names resolved, and places on an axis that move with the parameters. */
@NullMarked
package org.lotka.internal.term;

import org.jspecify.annotations.NullMarked;
