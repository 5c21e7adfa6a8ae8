package org.lotka.internal.export.auto;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.List;

/** Literals and lines of free-form Fortran. */
final class Fortran {
    private static final int WIDTH = 116;

    private Fortran() {}

    /** A double precision literal. What is not finite is a variable, since the compiler refuses to fold it. */
    static String literal(double value) {
        if (Double.isNaN(value)) {
            return "not_a_number";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "infinity" : "-infinity";
        }
        // The shortest text that reads back exactly, by an algorithm that is fast enough for a million entries.
        String text = NumberOutput.toString(value, true);
        if (text.contains("E")) {
            return text.replace(".0E", "E").replace('E', 'd');
        }
        return (text.endsWith(".0") ? text.substring(0, text.length() - 2) : text) + "d0";
    }

    /** A constant for a DATA statement, where what is not finite is given by its bits. */
    static String constant(double value) {
        if (Double.isNaN(value)) {
            return "nan_bits";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "infinity_bits" : "minus_infinity_bits";
        }
        return literal(value);
    }

    /** The statements, continued where they are too long. A continuation may split a word, as it starts with &amp;. */
    static List<String> lines(List<String> statements) {
        List<String> lines = new ArrayList<>();
        for (String statement : statements) {
            String lead = "";
            int start = 0;
            while (statement.length() - start > WIDTH - lead.length()) {
                int most = start + WIDTH - lead.length();
                int blank = statement.substring(start, most).lastIndexOf(' ');
                int end = blank > WIDTH / 2 ? start + blank + 1 : most;
                lines.add(lead + statement.substring(start, end) + "&");
                lead = "    &";
                start = end;
            }
            lines.add(lead + statement.substring(start));
        }
        return lines;
    }
}
