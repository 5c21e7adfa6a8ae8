package org.lotka.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table of text for people to read, in a terminal or in the report. */
public record TextTable(List<String> headings, List<List<String>> rows) {
    private static final int GAP = 2;

    /** The same table without the columns in which every cell is empty. */
    public TextTable withoutEmptyColumns() {
        int[] used = IntStream.range(0, headings.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        return new TextTable(
                pick(headings, used), rows.stream().map(row -> pick(row, used)).toList());
    }

    /** Aligned lines, each ending in a line break, with a rule under the headings. */
    public String text() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(printable(headings));
        rows.forEach(row -> lines.add(printable(row)));
        int[] widths = new int[headings.size()];
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], width(line.get(column)));
            }
        }
        lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder cells = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                cells.append(line.get(column)).append(" ".repeat(widths[column] - width(line.get(column)) + GAP));
            }
            text.append(cells.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static List<String> pick(List<String> cells, int[] columns) {
        return IntStream.of(columns).mapToObj(cells::get).toList();
    }

    private static List<String> printable(List<String> cells) {
        return cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList();
    }

    /** In a terminal an accent takes no column of its own, and an ideograph takes two. */
    private static int width(String cell) {
        return cell.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }
}
