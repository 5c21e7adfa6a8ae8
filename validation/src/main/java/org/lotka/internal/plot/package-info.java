/** Figures, and their drawing as SVG and PNG. */
@NullMarked
package org.lotka.internal.plot;

import org.jspecify.annotations.NullMarked;
