/** Writes a discrete system and its study as a folder for MatCont, under MATLAB or Octave. */
@NullMarked
package org.lotka.internal.export.matcont;

import org.jspecify.annotations.NullMarked;
