/** The discrete system: one description of the ODE, from which every engine is derived. */
@NullMarked
package org.lotka.internal.system;

import org.jspecify.annotations.NullMarked;
