package org.lotka.internal.cli;

import org.lotka.internal.job.ContinueJob;
import org.lotka.internal.job.Destination;
import org.lotka.internal.job.Discretized;
import org.lotka.internal.job.Outcome;
import org.lotka.internal.model.Model;
import org.lotka.internal.text.Progress;
import picocli.CommandLine.Command;

@Command(name = "converge", description = "Say how far each special point on this mesh is from the equation's own.")
final class ConvergeCommand extends ModelCommand {
    @Override
    Outcome run(Destination destination, Progress progress) {
        prepareToDraw();
        Model model = model();
        return ContinueJob.converge(model, () -> Discretized.of(model, progress), destination);
    }
}
