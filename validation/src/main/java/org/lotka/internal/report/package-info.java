/** The figures and files of a study, and report.html. */
@NullMarked
package org.lotka.internal.report;

import org.jspecify.annotations.NullMarked;
