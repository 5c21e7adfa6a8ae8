"""The study: equilibria, then cycles, then curves in two parameters."""

import sys
import tempfile
from collections import deque, namedtuple
from pathlib import Path

from . import audit, constants, starts
from .constants import Task
from .endings import are_same
from .follower import Follower
from .program import Program
from .record import Record, say
from .settings import PERIOD, Failure

MOST_BRANCHES = 100

Point = namedtuple("Point", "run row")


class Study:
    def __init__(self, settings, program, record):
        self.settings = settings
        self.program = program
        self.record = record
        self.follower = Follower(settings, program, record)
        self.runs = []

    def do(self):
        self.equilibria()
        if self.settings.cycles:
            self.cycles()
        if self.settings.second:
            self.curves()

    def equilibria(self):
        task = Task("equilibrium", 0, None, self.settings.intervals)
        probe = self.program.run(dict(constants.of(self.settings, task, 1), NMX=1, SP=["BP0"]))
        self.follower.has_extreme_determinant = any(abs(size) > 500 for size in audit.log_determinants(probe.rows))
        self.runs += starts.both_ways(self.follower, task, None)
        switched = []
        retraced = False
        for _ in range(MOST_BRANCHES):
            # A branch point that two branches have passed needs no switch, unless these may be one branch twice.
            passes = self.points("BP") + self.points("LP")
            waiting = [point for point in self.points("BP")
                       if not any(are_same(self.settings, point.row, other.row) for other in switched)
                       and (retraced or sum(are_same(self.settings, point.row, other.row) for other in passes) == 1)]
            if not waiting:
                return
            switched.append(waiting[0])
            run, row = waiting[0]
            onward = task._replace(origin=row, reach=run.task.reach)
            self.runs += starts.legs(self.follower, onward, run.restart(row), across=True)
            if audit.bends_at(run.rows, row, self.settings.first_slot, self.settings.first.width):
                # AUTO has left the point on the other branch, so a leg of either may still be lacking.
                self.runs += starts.legs(self.follower, onward, run.restart(row), across=False)
                retraced = True
        self.record.fail("AUTO found more than %d branches of equilibria, and left the rest." % MOST_BRANCHES)

    def cycles(self):
        waiting = deque(self.distinct("H"))
        if not waiting:
            say("no Hopf point in the range, so there are no cycles to follow")
        while waiting:
            run, row = waiting.popleft()
            doubled = row.type == "PD"
            task = Task("cycle", run.task.doublings + doubled, row, run.task.intervals * (1 + doubled),
                        reach=run.task.reach)
            runs, outcome = self.follower.one_way(task, run.restart(row), 1, {"ISW": -1} if doubled else {})
            self.runs += runs
            if outcome in ("returned_to_hopf", "joined"):
                self.strike_arrival(waiting, runs[-1].rows[-1], task.doublings)
            if task.doublings < self.settings.doublings:
                found = [point for point in self.distinct("PD") if point.run in runs]
                waiting += found
                if not found:
                    say("no period doubling on this branch")

    def strike_arrival(self, waiting, last, doublings):
        """The point at which a branch arrived would give the same branch again."""
        def distance(point):
            period = point.row.values[PERIOD] * (2 if point.row.type == "PD" else 1)
            return (abs(point.row.values[self.settings.first_slot] - last.values[self.settings.first_slot]) / self.settings.first.width
                    + abs(period / last.values[PERIOD] - 1))

        fitting = [point for point in waiting if point.run.task.doublings + (point.row.type == "PD") == doublings]
        if fitting and min(map(distance, fitting)) < 1e-2:
            waiting.remove(min(fitting, key=distance))

    def curves(self):
        second = self.settings.second_slot
        points = [point for kind in ("H", "LP", "BP", "PD", "LPC", "NS") for point in self.distinct(kind)]
        if not points:
            say("no bifurcation in the range, so there are no curves to follow")
        crossings = []
        for run, row in points:
            if any(kind == row.type and are_same(self.settings, row, crossing) for kind, crossing in crossings):
                continue
            task = run.task._replace(kind=row.type, origin=row, fineness=1, shrunk=1)
            for curve in starts.curve(self.follower, task, run.restart(row)):
                crossings += [(row.type, other) for other in curve.rows if other.label
                              and abs(other.values[second] - row.values[second]) < 1e-5 * self.settings.second.width]

    def points(self, kind):
        return [Point(run, row) for run in self.runs for row in run.rows
                if row.type == kind and self.settings.first.holds(row.values[self.settings.first_slot])]

    def distinct(self, kind):
        # Where a branch turns at a pitchfork, AUTO labels the branch point as a fold.
        found = self.points("BP") if kind == "LP" else []
        skipped = len(found)
        for point in self.points(kind):
            if not any(are_same(self.settings, point.row, other.row) for other in found):
                found.append(point)
        return found[skipped:]


def check(settings):
    if settings.obstacle:
        raise Failure(settings.obstacle)
    if settings.first is None:
        raise Failure("No study is set.")
    for sweep in filter(None, (settings.first, settings.second)):
        if sweep.name not in settings.slots:
            raise Failure("%s is not a free parameter. These are: %s." % (sweep.name, ", ".join(settings.slots)))
        if not sweep.low < sweep.high:
            raise Failure("The range of %s is empty." % sweep.name)


def main(folder, settings):
    """Does the study, and ends the process with status 0 only if all of it was done."""
    folder = Path(folder).resolve()
    record = Record(folder / "results", settings.stamp)
    try:
        check(settings)
        with tempfile.TemporaryDirectory(prefix="scratch-", dir=folder) as scratch:
            say("compiling " + settings.name + ".f90")
            Study(settings, Program(folder, settings.name, Path(scratch)), record).do()
    except Failure as failure:
        record.fail(str(failure))
    record.save(finished=True)
    say("%d runs are in the results folder%s" % (len(record.runs), "; part of the study failed" * bool(record.failures)))
    sys.exit(1 if record.failures else 0)
