package org.lotka.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds room for labels, one after the other: inside the frame, clear of the markers and of each other, as near as
 * possible, and across as little ink as possible.
 */
final class LabelPlacer {
    /** The distances from a marker that are tried. Beyond the first, a label needs a leader line. */
    static final double NEAREST = 6;

    private static final double[] DISTANCES = {NEAREST, 18, 32, 50};
    private static final int[][] DIRECTIONS = {{-1, -1}, {1, -1}, {0, -1}, {1, 1}, {-1, 1}, {0, 1}, {1, 0}, {-1, 0}};
    private static final int CELL = 3;
    private static final double MARKER_ROOM = 10;

    private final Box frame;
    private final boolean[][] inked;
    private final List<Box> taken = new ArrayList<>();

    LabelPlacer(Box frame) {
        this.frame = frame;
        inked = new boolean[(int) frame.right() / CELL + 1][(int) frame.bottom() / CELL + 1];
    }

    void avoidPoints(double[] points, boolean joined) {
        for (int i = 0; i < points.length; i += 2) {
            int from = joined && i > 0 ? i - 2 : i;
            double across = points[i] - points[from];
            double down = points[i + 1] - points[from + 1];
            int steps = 1 + (int) Math.min(frame.width(), (Math.abs(across) + Math.abs(down)) / CELL);
            for (int step = 0; step <= steps; step++) {
                double x = points[from] + across * step / steps;
                double y = points[from + 1] + down * step / steps;
                if (frame.contains(x, y)) {
                    inked[(int) x / CELL][(int) y / CELL] = true;
                }
            }
        }
    }

    void avoidMarker(double x, double y) {
        taken.add(Box.around(x, y, MARKER_ROOM, MARKER_ROOM));
    }

    /** Takes the best free place near the point, if there is any. */
    Optional<Box> place(double x, double y, double width, double height) {
        Box best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double distance : DISTANCES) {
            for (int[] direction : DIRECTIONS) {
                double step = direction[0] * direction[1] == 0 ? distance : distance / Math.sqrt(2) + 1;
                Box box = Box.around(
                        x + direction[0] * (step + width / 2), y + direction[1] * (step + height / 2), width, height);
                if (frame.contains(box) && taken.stream().noneMatch(box::overlaps)) {
                    double cost = distance + 4 * ink(box);
                    if (cost < least) {
                        least = cost;
                        best = box;
                    }
                }
            }
        }
        if (best != null) {
            taken.add(best);
        }
        return Optional.ofNullable(best);
    }

    private int ink(Box box) {
        int cells = 0;
        for (int i = (int) box.left() / CELL; i <= (int) box.right() / CELL; i++) {
            for (int j = (int) box.top() / CELL; j <= (int) box.bottom() / CELL; j++) {
                cells += inked[i][j] ? 1 : 0;
            }
        }
        return cells;
    }
}
