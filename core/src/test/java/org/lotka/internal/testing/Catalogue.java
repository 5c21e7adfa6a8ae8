package org.lotka.internal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The models that every engine must get right: the examples, and small ones for the constructs that they lack. */
public final class Catalogue {
    private Catalogue() {}

    public static List<Path> examples() {
        return modelsIn(Project.root().resolve("examples"));
    }

    public static List<Path> constructs() {
        return modelsIn(Project.root().resolve("core/src/test/resources/org/lotka/constructs"));
    }

    public static List<Path> all() {
        return Stream.concat(examples().stream(), constructs().stream()).toList();
    }

    private static List<Path> modelsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
