/** Small pointwise formulas and their exact derivatives. */
@NullMarked
package org.lotka.internal.formula;

import org.jspecify.annotations.NullMarked;
