package org.lotka.internal.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Skips a test, aloud, when its external tool is absent. With lotka.requireTools, only MatCont may be. */
public final class Needs {
    private Needs() {}

    public static void auto() {
        program("gfortran");
        program("auto-07p");
    }

    public static void octave() {
        program("octave");
    }

    /** Returns MatCont's folder. */
    public static Path matcont() {
        octave();
        String home = System.getenv("MATCONT_HOME");
        skipUnless(home != null && !home.isBlank(), "MatCont is absent (MATCONT_HOME is not set)");
        return Path.of(home);
    }

    public static void program(String name) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
        if (Boolean.getBoolean("lotka.requireTools")) {
            assertTrue(found, name + " is required, and is not on the PATH");
        }
        skipUnless(found, name + " is not on the PATH");
    }

    private static void skipUnless(boolean present, String reason) {
        if (!present) {
            System.err.println("Test skipped: " + reason);
        }
        assumeTrue(present, reason);
    }
}
