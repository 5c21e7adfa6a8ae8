package org.lotka.internal.text;

import java.util.regex.Pattern;

/**
 * What a spreadsheet cell means as a number, under each of the two conventions. {@code 0,5} has only one reading,
 * {@code 1,234} has two, and text has none.
 *
 * @param withPoint the value if the decimal mark is a point, or NaN
 * @param withComma the value if it is a comma, or NaN
 */
record Numeral(double withPoint, double withComma) {
    private static final int LONGEST = 400;
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");
    private static final Pattern SEPARATORS = Pattern.compile("[ ']");

    private static Pattern pattern(String mark, String thousands) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[ '" + thousands + "]\\d{3})+(?![eEdD]))";
        return Pattern.compile("[-+]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eEdD][-+]?\\d+)?");
    }

    static Numeral of(String cell) {
        if (cell.length() > LONGEST) {
            return new Numeral(Double.NaN, Double.NaN);
        }
        String text = cell.replace('\u2212', '-').replace('\u2013', '-').replace('\u2019', '\'');
        return new Numeral(
                WITH_POINT.matcher(text).matches() ? value(text.replace(",", "")) : Double.NaN,
                WITH_COMMA.matcher(text).matches() ? value(text.replace(".", "").replace(',', '.')) : Double.NaN);
    }

    private static double value(String text) {
        double value = Double.parseDouble(
                SEPARATORS.matcher(text).replaceAll("").replace('d', 'e').replace('D', 'e'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    /** The only reading, if it is not ambiguous. */
    double value() {
        return Double.isNaN(withPoint) ? withComma : withPoint;
    }
}
