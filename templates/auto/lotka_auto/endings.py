"""Where and why a run ends."""

import math

from . import constants
from .settings import PERIOD

OUTCOMES = {
    "left_range": "left the range",
    "closed": "closed on itself",
    "returned_to_hopf": "returned to a Hopf point",
    "joined": "joined another branch",
    "bogdanov_takens": "reached a Bogdanov-Takens point",
    "unbounded_period": "the period grows without bound",
    "unbounded_state": "the solution grows without bound",
    "left_domain": "left the states for which the model makes sense",
    "step_limit": "reached the limit on the number of steps",
    "no_convergence": "no convergence",
    "outgrown": "goes on in the next run, with longer steps",
    "shrinking": "goes on in the next run, with shorter steps",
}

LABELS = {"UZ": "UZ", "PD": "PD", "NS": "TR", "LPC": "LP", "BPC": "BP"}

FAILURES = ("step_limit", "no_convergence")
CONTINUED = ("outgrown", "shrinking")

# A run that starts next to its origin has passed it after this many points.
DEPARTURE = 12

# Steps that are this many times shorter than the settings ask for are not shortened again.
FINEST = 200


def are_same(settings, one, other, tolerance=1e-5):
    """Compares the first parameter, the norm, and the model's variables; of cycles their maxima and the period."""
    if abs(one.values[settings.first_slot] - other.values[settings.first_slot]) > tolerance * settings.first.width:
        return False
    slots = [PERIOD] + [slot + 1 for slot in settings.outputs] if one.is_cycle else settings.outputs
    pairs = [(one.norm, other.norm)] + [(one.values[slot], other.values[slot]) for slot in slots]
    return all(abs(a - b) <= 10 * tolerance * (1 + abs(a)) for a, b in pairs)


def early_end(settings, task, rows):
    """The number of points after which the run should have stopped, and the outcome; or None."""
    for index, row in enumerate(rows):
        if task.kind != "cycle" and index >= DEPARTURE and row.type in ("UZ", "BP", "LP"):
            # AUTO would circle a closed branch for ever.
            if is_origin(settings, task, row):
                return row.point, "closed"
        if task.kind in constants.CYCLIC and index >= 2:
            if task.shrunk * row.values[settings.gap] < constants.CLOSING_GAP / 4:
                # The step has jumped to the equilibrium, or to the cycle of half the period.
                near = task.shrunk * rows[index - 1].values[settings.gap] < 3 * constants.CLOSING_GAP
                return row.point - 1, arrival(task) if near or task.fineness > FINEST else "shrinking"
        if task.kind == "cycle" and index >= 2:
            if task.fineness <= FINEST and skips_mark(settings, rows[index - 1], row):
                # A step through a Hopf point crosses a mark twice, and AUTO sees neither crossing.
                return row.point - 1, "shrinking"
            if is_homoclinic(settings, task, rows[index - 2:index + 1], 1e-6):
                # From here on, rounding errors would be labelled as folds.
                return row.point - 2, "unbounded_period"
            if row.type == "LPC" and is_retraced(settings, rows[:index + 1]):
                return row.point - 1, "no_convergence"
    return None


def skips_mark(settings, before, after):
    low, high = sorted(row.values[settings.first_slot] for row in (before, after))
    slack = 1e-5 * settings.first.width
    return any(low + slack < mark < high - slack for mark in settings.first.marks)


def stop_after(rows):
    """The constants that end a run at the last of these rows. NMX would replace its label by EP."""
    name = LABELS.get(rows[-1].type)
    if name is None:
        return {"NMX": len(rows)}
    return {"STOP": [name + str(sum(row.type == rows[-1].type for row in rows))], "NMX": len(rows) + 1}


def arrival(task):
    return "joined" if task.doublings else "returned_to_hopf"


def is_homoclinic(settings, task, rows, slope):
    """True if the period is long, and the parameter moves by less than this share of its range per unit of log period."""
    values = [row.values[settings.first_slot] for row in rows]
    growth = rows[-1].values[PERIOD] / rows[0].values[PERIOD] - 1
    return (rows[-1].values[PERIOD] > 3 * task.origin.values[PERIOD]
            and max(values) - min(values) < slope * settings.first.width * growth)


def is_retraced(settings, rows):
    """True if the last row is an earlier fold again: at some sharp turn, AUTO has gone back the way it came."""
    return any(row.type == "LPC" and are_same(settings, row, rows[-1]) for row in rows[:-1])


def is_origin(settings, task, row):
    if task.is_curve():
        second = settings.second_slot
        if abs(row.values[second] - task.origin.values[second]) > 1e-5 * settings.second.width:
            return False
    return are_same(settings, row, task.origin)


def outcome_of(settings, task, run, used):
    if not run.rows:
        return "no_convergence"
    last = run.rows[-1]
    if last.type == "BT":
        return "bogdanov_takens"
    if any(sweep.is_left_at(last.values[settings.slots[sweep.name]])
           for sweep in constants.sweeps(settings, task)):
        return "left_range"
    if task.kind in constants.CYCLIC:
        if task.shrunk * last.values[settings.gap] < 3 * constants.CLOSING_GAP:
            return arrival(task)
        if (last.values[PERIOD] > 0.999 * constants.longest_period(settings, task)
                or run.is_broken() and is_homoclinic(settings, task, run.rows[-5:], 1e-2)):
            return "unbounded_period"
    if run.is_broken():
        return "left_domain" if run.undefined else "no_convergence"
    if last.type != "EP":
        return "left_domain"
    if last.point == used["NMX"]:
        return "step_limit"
    return "outgrown" if last.norm < settings.largest_state * math.sqrt(settings.dimension) else "unbounded_state"
