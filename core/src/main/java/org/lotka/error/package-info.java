/** The two ways in which Lotka fails. Both are part of the promised Java API. */
@NullMarked
package org.lotka.error;

import org.jspecify.annotations.NullMarked;
