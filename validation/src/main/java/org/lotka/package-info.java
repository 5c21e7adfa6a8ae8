/** The Java API; {@link org.lotka.Lotka} is the way in. Nothing under org.lotka.internal is part of it. */
@NullMarked
package org.lotka;

import org.jspecify.annotations.NullMarked;
