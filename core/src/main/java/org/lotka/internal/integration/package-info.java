/** Time integration of the discrete system. */
@NullMarked
package org.lotka.internal.integration;

import org.jspecify.annotations.NullMarked;
