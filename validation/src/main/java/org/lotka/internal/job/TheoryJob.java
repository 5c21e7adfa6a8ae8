package org.lotka.internal.job;

import java.util.stream.Stream;
import org.lotka.internal.model.Model;
import org.lotka.internal.output.OutputFolder;
import org.lotka.internal.text.Progress;
import org.lotka.internal.theory.Analyzer;
import org.lotka.internal.theory.Simulation;
import org.lotka.internal.theory.Simulator;
import org.lotka.internal.theoryoutput.AnalysisOutput;
import org.lotka.internal.theoryoutput.SimulationOutput;
import org.lotka.internal.theoryoutput.Written;

/** {@code lotka analyze} and {@code lotka simulate}. */
public final class TheoryJob {
    private TheoryJob() {}

    public static Outcome analyze(Model model, Destination destination, Progress progress) {
        try (OutputFolder folder = destination.open(model.name(), "analyze")) {
            return finish(
                    AnalysisOutput.write(Analyzer.run(model.withStudy(null), progress), folder), new Closing(folder));
        }
    }

    public static Outcome simulate(
            Model model, double until, int intervals, Destination destination, Progress progress) {
        try (OutputFolder folder = destination.open(model.name(), "simulate")) {
            Simulation simulation = Simulator.run(model.withStudy(null), until, intervals, progress);
            Closing closing = new Closing(folder)
                    .fail(Stream.ofNullable(simulation.failure()).toList());
            return finish(SimulationOutput.write(simulation, folder), closing);
        }
    }

    private static Outcome finish(Written written, Closing closing) {
        return closing.warn(written.warnings()).finish(written.json(), written.text());
    }
}
