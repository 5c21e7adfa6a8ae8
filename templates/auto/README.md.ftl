# ${name} for AUTO-07p

Written by Lotka ${version}. The folder needs AUTO-07p, its Fortran compiler and Python 3, and does not need Lotka.

    auto-07p ${name}.auto

does the whole study. It exits with status 0 only if all of it was done, and keeps what it found either way.

| File | Holds |
|---|---|
| `${name}.f90` | the ODE with ${dimension} states and its exact derivatives. The header gives the model's equations and the meaning of states and PAR entries |
| `c.${name}` | AUTO's constants, for the driver or for a run by hand |
| `${name}.auto` | ranges, marks, step sizes: edit these to change the study |
| `lotka_auto/` | the loops that the driver runs |
| `manifest.json` | the model, mesh, scales and names, for programs |
| `results/` | after a run: a b., s. and d. file for each branch and direction, and `runs.json`, which lists them. The next run replaces them |

The states are scaled. For the model's own variables read the named columns of the b. files, not `U(1)`, `U(2)`, ….
