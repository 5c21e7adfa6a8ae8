package org.lotka.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a class of the tests in a Java of its own. */
public final class Jvm {
    private Jvm() {}

    public static ProcessBuilder of(Class<?> main, Path argument, String... options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), argument.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }
}
