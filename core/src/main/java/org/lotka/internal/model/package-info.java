/** The model as the user wrote it: reading, names and meaning. */
@NullMarked
package org.lotka.internal.model;

import org.jspecify.annotations.NullMarked;
