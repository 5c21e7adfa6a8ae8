package org.lotka.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Users' text as lines that stay inside a comment. A template puts its comment sign and a blank before each line; the
 * blank keeps it from reading as a directive or a block comment.
 */
public final class Comments {
    private static final int WIDTH = 100;
    private static final String CONTINUED = "    ";
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private Comments() {}

    /** The text with a blank for each line break and invisible character. */
    public static String oneLine(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ").stripTrailing();
    }

    /** Each paragraph on lines of at most 100 characters, broken at blanks where there are any. */
    public static List<String> lines(List<String> paragraphs) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : paragraphs) {
            String rest = oneLine(paragraph);
            while (rest.codePointCount(0, rest.length()) > WIDTH) {
                int most = rest.offsetByCodePoints(0, WIDTH);
                int blank = rest.lastIndexOf(' ', most);
                int end = blank > WIDTH / 2 ? blank : most;
                lines.add(rest.substring(0, end).stripTrailing());
                rest = CONTINUED + rest.substring(end).stripLeading();
            }
            lines.add(rest);
        }
        return lines;
    }
}
