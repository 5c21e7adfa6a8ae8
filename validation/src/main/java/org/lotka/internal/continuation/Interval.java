package org.lotka.internal.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.lotka.internal.arclength.Node;
import org.lotka.internal.arclength.Segment;
import org.lotka.internal.linear.Eigenpair;

/**
 * A part of a step with the eigenvalues that cross the imaginary axis in it.
 *
 * @param from the position of {@code first} on the step, as {@code to} is that of {@code last}
 * @param explained true if the crossings are sure, account for the change in the number of unstable eigenvalues, and
 *     at most one of them is real
 * @param doubtful true if an eigenvalue may have crossed and come back
 */
record Interval(
        Sample first, Sample last, double from, double to, List<Track> crossings, boolean explained, boolean doubtful) {
    /** An eigenvalue is looked at if its tangent reaches the axis within this many lengths of the interval. */
    private static final double FORESIGHT = 1.5;

    static Interval between(Segment<Locus> step, Sample first, Sample last) {
        double from = step.position(first.node());
        double to = step.position(last.node());
        List<Sample.Root> before = perLength(first, (to - from) / step.pace(first.node()));
        List<Sample.Root> after = perLength(last, (to - from) / step.pace(last.node()));
        List<List<Track>> choices = new ArrayList<>();
        before.stream()
                .filter(root -> nearsAxis(root, FORESIGHT))
                .forEach(root -> choices.add(ranked(after, other -> new Track(root, other))));
        after.stream()
                .filter(root -> nearsAxis(root, -FORESIGHT))
                .forEach(root -> choices.add(ranked(before, other -> new Track(other, root))));
        Set<Track> crossings = new LinkedHashSet<>();
        boolean doubtful = false;
        for (List<Track> choice : choices) {
            boolean sure = !choice.isEmpty()
                    && choice.get(0).isPlausible()
                    && (choice.size() == 1
                            || choice.get(0).defect() < 0.3 * choice.get(1).defect());
            doubtful |= !sure || choice.get(0).mayHideCrossings();
            if (sure && choice.get(0).gain() != 0) {
                crossings.add(choice.get(0));
            }
        }
        boolean explained = first.neutral() != last.neutral()
                || (crossings.stream().mapToInt(Track::gain).sum() == last.unstable() - first.unstable()
                        && crossings.stream().filter(Track::isReal).count() <= 1);
        return new Interval(first, last, from, to, List.copyOf(crossings), explained, doubtful);
    }

    /** True if the first parameter turns round. */
    boolean turns() {
        return (first.node().slopeFromEnd(0) > 0) != (last.node().slopeFromEnd(0) > 0);
    }

    /** For an interval too short to divide: the eigenvalue nearest to the axis is the one that crosses, if any does. */
    Interval settled() {
        if (explained || first.unstable() == last.unstable()) {
            return this;
        }
        boolean gains = last.unstable() > first.unstable();
        Complex unstable = (gains ? last : first)
                .roots().stream()
                        .filter(root -> root.unstable() > 0)
                        .findFirst()
                        .orElseThrow()
                        .value();
        Sample.Root outside = new Sample.Root(unstable, Complex.ZERO);
        List<Track> track = (gains ? first : last)
                .roots().stream()
                        .filter(root -> root.unstable() == 0 && root.isReal() == outside.isReal())
                        .map(root -> new Sample.Root(root.value(), Complex.ZERO))
                        .map(inside -> gains ? new Track(inside, outside) : new Track(outside, inside))
                        .sorted(Comparator.comparingDouble(Track::defect))
                        .limit(1)
                        .toList();
        return new Interval(first, last, from, to, track, false, doubtful);
    }

    /** The node at which an eigenvalue's real part is zero. No spectrum is computed: the one pair is followed. */
    Optional<Node<Locus>> locate(Segment<Locus> step, Track track) {
        double before = track.first().value().getReal();
        if (before == 0) {
            return Optional.of(first.node());
        }
        ToDoubleFunction<Node<Locus>> realPart =
                node -> eigenvalue(step, track, node).map(Complex::getReal).orElse(Double.NaN);
        return step.zero(realPart, from, before, to, track.last().value().getReal());
    }

    /** What the track says of its eigenvalue at a node in this interval. */
    Complex guess(Segment<Locus> step, Track track, Node<Locus> node) {
        return track.at((step.position(node) - from) / (to - from));
    }

    Optional<Complex> eigenvalue(Segment<Locus> step, Track track, Node<Locus> node) {
        DMatrixRMaj jacobian = node.problem().family().jacobian(node.x());
        return Eigenpair.near(jacobian, guess(step, track, node)).map(Eigenpair::value);
    }

    private static List<Sample.Root> perLength(Sample sample, double length) {
        return sample.roots().stream()
                .map(root -> new Sample.Root(root.value(), root.slope().multiply(length)))
                .toList();
    }

    private static boolean nearsAxis(Sample.Root root, double lengths) {
        double real = root.value().getReal();
        return (real > 0) != (real + lengths * root.slope().getReal() > 0);
    }

    private static List<Track> ranked(List<Sample.Root> partners, Function<Sample.Root, Track> track) {
        return partners.stream()
                .map(track)
                .sorted(Comparator.comparingDouble(Track::defect))
                .limit(2)
                .toList();
    }
}
