package org.lotka.internal.testing;

import java.nio.file.Path;

/** Files of the project that tests read. */
public final class Project {
    private Project() {}

    public static Path root() {
        return Path.of(System.getProperty("lotka.root", "..")).toAbsolutePath().normalize();
    }

    public static Path example(String name) {
        return root().resolve("examples").resolve(name + ".yaml");
    }
}
