"""Does a bifurcation study with AUTO-07p. It needs Python's standard library alone."""

from .settings import Settings, Steps, Sweep
from .study import main

__all__ = ["Settings", "Steps", "Sweep", "main"]
