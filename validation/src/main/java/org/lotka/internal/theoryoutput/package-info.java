/** The JSON, tables, figures and terminal text of {@code analyze} and {@code simulate}. */
@NullMarked
package org.lotka.internal.theoryoutput;

import org.jspecify.annotations.NullMarked;
