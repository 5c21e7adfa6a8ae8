/** Text as users save it and as Lotka writes it. */
@NullMarked
package org.lotka.internal.text;

import org.jspecify.annotations.NullMarked;
