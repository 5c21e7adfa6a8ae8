package org.lotka.internal.output;

import java.util.List;

/** File names that hold a variable's name. */
public final class FileNames {
    private static final int LONGEST = 40;

    private FileNames() {}

    /**
     * {@code PREFIX-VARIABLE}, or {@code PREFIX-N} for the N-th variable where its name would not do on every file
     * system: it is not ASCII, or differs from another only in letter case.
     */
    public static String of(String prefix, String variable, List<String> variables) {
        boolean portable = variable.length() <= LONGEST
                && variable.matches("[A-Za-z_]\\w*")
                && variables.stream().filter(variable::equalsIgnoreCase).count() <= 1;
        return prefix + "-" + (portable ? variable : String.valueOf(variables.indexOf(variable) + 1));
    }
}
