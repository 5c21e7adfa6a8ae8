package org.lotka.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.output.Fixtures;
import org.lotka.internal.output.OutputFolder;

class SweepTest {
    @Test
    void aPointThatACoarseMeshLacksIsNotTakenForItsNeighbour(@TempDir Path folder) {
        Sweep sweep = new Sweep("R", 2, List.of(step(2), step(4, 8.25), step(8, 8.5, 19)));
        try (OutputFolder out = OutputFolder.open(folder, "sweep", false)) {
            sweep.write(out);
            out.commit();
        }
        assertThat(folder.resolve("sweep.csv")).hasContent("""
                point,type,degree,states,value,distance
                1,H,2,7,,
                1,H,4,9,8.25,0.25
                1,H,8,13,8.5,0
                2,H,2,7,,
                2,H,4,9,,
                2,H,8,13,19,0
                """);
        assertThat(sweep.text()).containsPattern("4 +9 +8.25 +0.25 +none\n");
    }

    private static Sweep.Step step(int degree, double... hopfPoints) {
        return new Sweep.Step(
                degree,
                new Diagram(
                        5 + degree,
                        List.of(),
                        Arrays.stream(hopfPoints).mapToObj(Fixtures::hopf).toList(),
                        List.of(),
                        List.of()));
    }
}
