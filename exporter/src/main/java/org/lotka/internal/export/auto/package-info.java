/** The writer of AUTO-07p's equations file, constants file and driver. */
@NullMarked
package org.lotka.internal.export.auto;

import org.jspecify.annotations.NullMarked;
