package org.lotka.internal.job;

import java.util.List;
import java.util.stream.Collectors;

/** A command line as text that a POSIX shell reads back as the same words. */
public final class CommandText {
    private CommandText() {}

    public static String of(List<String> arguments) {
        return arguments.stream()
                .map(word -> word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "lotka ", ""));
    }
}
