/** What the writers of all targets share: names, formulas as text, templates, and the records of an export folder. */
@NullMarked
package org.lotka.internal.export;

import org.jspecify.annotations.NullMarked;
