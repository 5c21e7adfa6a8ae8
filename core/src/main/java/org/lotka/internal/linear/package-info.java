/** Dense linear algebra that several packages share: factors, spectra, eigenvectors, and the search for an equilibrium. */
@NullMarked
package org.lotka.internal.linear;

import org.jspecify.annotations.NullMarked;
