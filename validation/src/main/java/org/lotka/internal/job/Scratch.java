package org.lotka.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.lotka.error.ComputationException;

/** A temporary folder that goes when the work ends, also by Ctrl-C. */
final class Scratch implements AutoCloseable {
    private static final int ATTEMPTS = 4;
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Path folder;
    private final Thread onExit = new Thread(this::delete);

    Scratch() {
        try {
            folder = Files.createTempDirectory("lotka-");
        } catch (IOException refused) {
            throw new ComputationException("no temporary folder could be made: " + refused.getMessage(), refused);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook runs anyway, and finds nothing left.
        }
    }

    /** After Ctrl-C the tools are being ended at the same time, and files may come and go while this walks. */
    private void delete() {
        for (int attempt = 0; attempt < ATTEMPTS && Files.exists(folder); attempt++) {
            LockSupport.parkNanos(attempt * PAUSE.toNanos());
            deleteOnce();
        }
    }

    private void deleteOnce() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException stillInUse) {
            // What stays behind is in the system's temporary folder, and is no result.
        }
    }
}
