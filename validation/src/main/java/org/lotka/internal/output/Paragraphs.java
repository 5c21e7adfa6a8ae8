package org.lotka.internal.output;

import java.util.List;

/** The sentences below a table in a terminal. */
public final class Paragraphs {
    private static final int WIDTH = 110;

    private Paragraphs() {}

    /** After an empty line, each sentence on lines of its own, broken at blanks. No sentences give no text. */
    public static String of(List<String> sentences) {
        StringBuilder text = new StringBuilder(sentences.isEmpty() ? "" : "\n");
        for (String sentence : sentences) {
            int lineStart = text.length();
            for (String word : sentence.split("[ \\p{Cc}]+", -1)) {
                if (text.length() > lineStart && text.length() - lineStart + word.length() >= WIDTH) {
                    lineStart = text.append('\n').length();
                    text.append(' ');
                }
                text.append(text.length() > lineStart ? " " : "").append(word);
            }
            text.append('\n');
        }
        return text.toString();
    }
}
