/** What each command does from start to end, for the command line and the Java API alike. */
@NullMarked
package org.lotka.internal.job;

import org.jspecify.annotations.NullMarked;
