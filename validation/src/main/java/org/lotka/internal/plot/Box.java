package org.lotka.internal.plot;

/** A rectangle on the page, where y runs downwards. */
record Box(double left, double top, double width, double height) {
    static Box around(double x, double y, double width, double height) {
        return new Box(x - width / 2, y - height / 2, width, height);
    }

    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    double centreX() {
        return left + width / 2;
    }

    double centreY() {
        return top + height / 2;
    }

    boolean contains(double x, double y) {
        return x >= left && x <= right() && y >= top && y <= bottom();
    }

    boolean contains(Box other) {
        return contains(other.left, other.top) && contains(other.right(), other.bottom());
    }

    boolean overlaps(Box other) {
        return left < other.right() && other.left < right() && top < other.bottom() && other.top < bottom();
    }

    /** The way round it, as x₀, y₀, x₁, …; it overlaps itself, so that the first corner is a join too. */
    double[] outline() {
        return new double[] {left, top, right(), top, right(), bottom(), left, bottom(), left, top, right(), top};
    }
}
