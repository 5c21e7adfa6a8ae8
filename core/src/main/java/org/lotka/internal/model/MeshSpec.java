package org.lotka.internal.model;

import java.util.List;
import java.util.Map;
import org.lotka.internal.mesh.Nodes;
import org.lotka.internal.mesh.Quadrature;
import org.lotka.internal.term.Location;
import org.lotka.internal.term.Position;

/**
 * What the file says of the mesh. Breaks and degrees are keyed by axis, or by {@link #ALL} if it gives one list.
 *
 * @param tolerance the relative error allowed in a special point
 */
public record MeshSpec(
        Map<String, List<Position>> breaks,
        Map<String, List<Integer>> degrees,
        Nodes nodes,
        Quadrature quadrature,
        double tolerance,
        Location breaksLocation,
        Location degreesLocation) {
    public static final String ALL = "";

    public boolean hasDegrees() {
        return !degrees.isEmpty();
    }
}
