package org.lotka.internal.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.lotka.error.ComputationException;

/** A temporary folder that goes when the work ends, also by Ctrl-C. */
final class Scratch implements AutoCloseable {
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

    private void delete() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException stillInUse) {
            // What stays behind is in the system's temporary folder, and is no result.
        }
    }
}
