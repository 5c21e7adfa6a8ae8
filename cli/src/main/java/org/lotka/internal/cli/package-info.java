/** The commands: they read options, call a job and print its outcome. */
@NullMarked
package org.lotka.internal.cli;

import org.jspecify.annotations.NullMarked;
