package org.lotka.internal.plot;

import java.math.BigDecimal;
import java.util.List;

/** Names and numbers as a figure prints them, and the room that they take. */
public final class Lettering {
    /** The raised forms of {@link #LEVEL}. */
    static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    static final String LEVEL = "0123456789−";

    private static final List<String> GREEK_NAMES = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa"
                    + " lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega"
                    + " Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
            .split(" "));
    private static final String GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private Lettering() {}

    /** The Greek letter that a name spells out, as μ for mu; otherwise the name. */
    public static String symbol(String name) {
        int index = GREEK_NAMES.indexOf(name);
        return index < 0 ? name : GREEK_LETTERS.substring(index, index + 1);
    }

    /** A multiple of the step, with as many decimals as the step has. */
    static String number(BigDecimal value, BigDecimal step) {
        if (step.scale() >= -5 && step.scale() <= 4) {
            return value.setScale(Math.max(0, step.scale())).toPlainString().replace('-', '−');
        }
        if (value.signum() == 0) {
            return "0";
        }
        int exponent = value.precision() - value.scale() - 1;
        if (exponent >= -2 && exponent <= 4) {
            return value.toPlainString().replace('-', '−');
        }
        String digits = value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString();
        return digits.replace('-', '−') + "×" + powerOfTen(exponent);
    }

    static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder("10");
        for (char c : Integer.toString(exponent).replace('-', '−').toCharArray()) {
            text.append(RAISED.charAt(LEVEL.indexOf(c)));
        }
        return text.toString();
    }

    /** An estimate that suits the widest of the usual sans-serif fonts, so the layout needs no font to be installed. */
    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(Lettering::width).sum();
    }

    /** The text, cut short with an ellipsis if it needs more room. */
    static String fit(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int end = 0;
        for (double used = size; used + size < room; end = text.offsetByCodePoints(end, 1)) {
            used += size * width(text.codePointAt(end));
        }
        return text.substring(0, end) + "…";
    }

    private static double width(int c) {
        if (" .,:;'|!ijlI".indexOf(c) >= 0) {
            return 0.31;
        }
        if ("frt()[]-/".indexOf(c) >= 0 || RAISED.indexOf(c) >= 0) {
            return 0.42;
        }
        if ("mwMW=+−×%@".indexOf(c) >= 0) {
            return 0.9;
        }
        return c >= 0x2e80 ? 1 : Character.isUpperCase(c) ? 0.72 : 0.63;
    }
}
