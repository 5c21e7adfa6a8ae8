package org.lotka.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.text.Numbers;

/**
 * A table as CSV. Numbers read back exactly, null and NaN are empty cells, and text that a spreadsheet would run as a
 * formula gets an apostrophe in front.
 */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    private final StringBuilder text = new StringBuilder();
    private final int columns;

    /** A heading that repeats an earlier one gets an underscore at its end. */
    public Csv(List<String> headings) {
        List<String> distinct = new ArrayList<>();
        for (String heading : headings) {
            String name = heading;
            while (distinct.contains(name)) {
                name += "_";
            }
            distinct.add(name);
        }
        columns = distinct.size();
        print(distinct);
    }

    /** Adds a row of numbers, booleans, text or nulls. */
    public Csv row(List<? extends @Nullable Object> cells) {
        if (cells.size() != columns) {
            throw new IllegalArgumentException(cells.size() + " cells for " + columns + " columns");
        }
        print(cells);
        return this;
    }

    public Csv row(double... numbers) {
        return row(Arrays.stream(numbers).boxed().toList());
    }

    public String text() {
        return text.toString();
    }

    private void print(List<? extends @Nullable Object> cells) {
        try {
            boolean first = true;
            for (Object cell : cells) {
                FORMAT.print(format(cell), text, first);
                first = false;
            }
            FORMAT.println(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable String format(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN() ? null : Numbers.exact(number);
        }
        if (cell == null || cell instanceof Number) {
            return cell == null ? null : cell.toString();
        }
        String words = cell.toString();
        String visible = words.stripLeading();
        return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0 ? "'" + words : words;
    }
}
