package org.lotka.internal.text;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Receives one line for each stage of long work. Several threads may call it at once. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = line -> {};

    void report(String line);

    /** For work that is usually quick: passes a line on only after ten seconds without one. */
    default Progress whenSlow() {
        long pause = Duration.ofSeconds(10).toNanos();
        AtomicLong last = new AtomicLong(System.nanoTime());
        return line -> {
            long before = last.get();
            long now = System.nanoTime();
            if (now - before >= pause && last.compareAndSet(before, now)) {
                report(line);
            }
        };
    }
}
