package org.lotka.internal.output;

/** Keeps text from becoming markup. */
public final class Markup {
    private Markup() {}

    /** The text for the content or a quoted attribute of an XML or HTML element. What XML forbids becomes a blank. */
    public static String escape(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\'' -> safe.append("&#39;");
                default -> safe.append(c < ' ' || c >= 0xfffe ? ' ' : c);
            }
        }
        return safe.toString();
    }
}
