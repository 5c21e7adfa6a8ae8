"""What the .auto script says about the model and its study."""

from collections import namedtuple

PERIOD = 11
TORUS_ANGLE = 12

Steps = namedtuple("Steps", "share state limit")

FIELDS = ("first second cycles doublings obstacle equilibrium_steps cycle_steps curve_steps intervals "
          "collocation_points period_growth largest_state name stamp dimension slots outputs gap slowdown guard")


class Settings(namedtuple("Settings", FIELDS)):
    """The .auto script explains each field."""

    @property
    def first_slot(self):
        return self.slots[self.first.name]

    @property
    def second_slot(self):
        return self.slots[self.second.name]


class Failure(Exception):
    """The study cannot go on. The message is for the user."""


class Sweep(namedtuple("Sweep", "name low high marks")):
    """A free parameter and its range."""

    @property
    def width(self):
        return self.high - self.low

    @property
    def margin(self):
        """Runs stop this far outside the range, so that a point at its very end is still found."""
        return 3e-4 * self.width

    def holds(self, value):
        return self.low - 1e-7 * self.width <= value <= self.high + 1e-7 * self.width

    def is_left_at(self, value):
        return not self.low + self.margin < value < self.high - self.margin
