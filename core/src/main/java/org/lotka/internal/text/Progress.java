package org.lotka.internal.text;

/** Receives one line for each stage of long work. Several threads may call it at once. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = line -> {};

    void report(String line);
}
