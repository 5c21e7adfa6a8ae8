/** What commands write: the output folder, CSV, JSON and the tables for a terminal. */
@NullMarked
package org.lotka.internal.output;

import org.jspecify.annotations.NullMarked;
