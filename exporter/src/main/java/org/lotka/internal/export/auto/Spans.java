package org.lotka.internal.export.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The shape of a matrix of which each row is stored from its first to its last column that may not be zero. On a mesh
 * of several pieces that is a small part of the whole.
 */
final class Spans {
    private final int[] from;
    private final int[] to;

    /** Rows that are all empty. */
    Spans(int rows) {
        from = new int[rows];
        to = new int[rows];
    }

    static Spans of(DMatrixRMaj matrix) {
        Spans spans = new Spans(matrix.numRows);
        for (int row = 0; row < matrix.numRows; row++) {
            for (int column = 0; column < matrix.numCols; column++) {
                if (matrix.unsafe_get(row, column) != 0) {
                    spans.cover(row, column, column + 1);
                }
            }
        }
        return spans;
    }

    int rows() {
        return from.length;
    }

    /** The columns that are stored in a row. */
    IntStream columns(int row) {
        return IntStream.range(from[row], to[row]);
    }

    /** The number of stored entries. */
    int size() {
        return Arrays.stream(to).sum() - Arrays.stream(from).sum();
    }

    /** Widens a row so that a row of another matrix can be added to it. */
    void cover(int row, Spans other, int otherRow) {
        cover(row, other.from[otherRow], other.to[otherRow]);
    }

    /** The stored entries of this matrix, row after row. */
    double[] pack(DMatrixRMaj matrix) {
        return IntStream.range(0, rows())
                .boxed()
                .flatMapToDouble(row -> columns(row).mapToDouble(column -> matrix.get(row, column)))
                .toArray();
    }

    /** For each row its first and last column, from 1, and what to add to a column to get its place among the entries. */
    int[] table() {
        int[] table = new int[3 * rows()];
        int stored = 0;
        for (int row = 0; row < rows(); row++) {
            table[3 * row] = from[row] + 1;
            table[3 * row + 1] = to[row];
            table[3 * row + 2] = stored - from[row];
            stored += to[row] - from[row];
        }
        return table;
    }

    private void cover(int row, int start, int end) {
        if (start < end) {
            from[row] = from[row] < to[row] ? Math.min(from[row], start) : start;
            to[row] = Math.max(to[row], end);
        }
    }
}
