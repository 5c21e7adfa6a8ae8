"""Holds the labels of a run against its eigenvalues or multipliers.

AUTO watches only the eigenvalue nearest to the imaginary axis, or the multiplier nearest to the unit circle. A long
step in which another one becomes the nearest can lose a bifurcation, or put its label in the wrong place.
"""

import math

CROSSINGS = {"BP": 1, "LP": 1, "H": 2, "LPC": 1, "BPC": 1, "PD": 1, "NS": 2}


def unstable_eigenvalues(row):
    """How many there are, or None if that is too close to call."""
    if not row.spectrum or any(abs(value.real) < 1e-9 for value in row.spectrum):
        return None
    return sum(value.real > 0 for value in row.spectrum)


def unstable_multipliers(row):
    """AUTO lists the trivial multiplier first. Where it is poor, or another is huge, the rest cannot be trusted."""
    moduli = [math.hypot(value.real, value.imag) for value in row.spectrum[1:]]
    if not trivial_error(row) < 1e-3 or any(abs(modulus - 1) < 1e-4 or modulus > 1e6 for modulus in moduli):
        return None
    return sum(modulus > 1 for modulus in moduli)


def trivial_error(row):
    return abs(row.spectrum[0] - 1) if row.spectrum else math.inf


def first_doubt(rows, unstable, unlabelled):
    """The first row with a misplaced label, or with a change of stability that no label accounts for.

    unlabelled: how many real crossings in one step need no label
    """
    before, allowed = None, 0
    for row in rows[1:]:
        if is_misplaced(row):
            return row
        allowed += CROSSINGS.get(row.type, 0)
        count = None if row.type in CROSSINGS else unstable(row)
        if count is not None:
            if before is not None and abs(count - before) > allowed + unlabelled:
                return row
            before, allowed = count, 0
    return None


def is_misplaced(row):
    near = [value for value in row.spectrum if math.hypot(value.real, value.imag) < 1e100]
    if row.type == "H":
        return not any(abs(value.real) < 1e-4 * abs(value.imag) for value in near)
    if row.type in ("PD", "NS"):
        return not any(abs(abs(value) - 1) < 1e-3 for value in near[1:])
    return False


def bends_at(rows, row, slot, width):
    """True if the run's slope jumps at this row. The norm has no sign, so neither has the slope."""
    index = rows.index(row)
    size = max(other.norm for other in rows)
    if not 0 < index < len(rows) - 1 or size < 1e-9:
        return False
    before, after = (math.atan2(abs(other.norm - row.norm) / size, abs(other.values[slot] - row.values[slot]) / width)
                     for other in (rows[index - 1], rows[index + 1]))
    return abs(after - before) > 0.3


def is_vertical(rows, slot, width):
    """True if the parameter stands still, as in a linear model. Every test function is then zero but for rounding."""
    values = [row.values[slot] for row in rows]
    return len(values) > 10 and max(values) - min(values) < 1e-10 * width


def has_only_false_folds(rows, slot, width):
    """True if the parameter stands still beside every fold, so that rounding alone has changed its direction."""
    def is_flat(index):
        neighbours = rows[max(0, index - 1):index] + rows[index + 1:index + 2]
        return any(abs(row.values[slot] - rows[index].values[slot]) < 1e-11 * width for row in neighbours)

    folds = [index for index, row in enumerate(rows) if row.type in ("LP", "LPC")]
    return bool(folds) and all(map(is_flat, folds))


def is_coarse(rows, period):
    """Judges the mesh by the trivial multiplier. At a located cycle it must be 1 in the six digits that AUTO prints.

    Elsewhere it must be near 1, unless the period is long: beside a homoclinic orbit no mesh would do.
    """
    rows = [row for row in rows[1:-1] if row.spectrum]
    return any(trivial_error(row) > 6e-6 if row.type in ("PD", "NS", "UZ")
               else trivial_error(row) > 1e-2 and not row.type and row.values[period] < 2 * rows[0].values[period]
               for row in rows)


def log_determinants(rows):
    """The logarithm of |det DFDU| at each row, from its eigenvalues."""
    return [sum(math.log(abs(value)) for value in row.spectrum if value) for row in rows if row.spectrum]


def are_representable(determinants):
    """The test for branch points is an unscaled determinant, which must neither overflow nor vanish throughout."""
    vanishing = sum(abs(value) < 1e-290 for value in determinants)
    return all(abs(value) < 1e290 for value in determinants) and vanishing <= len(determinants) // 10
