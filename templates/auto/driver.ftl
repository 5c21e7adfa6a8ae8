<#macro sweep it>Sweep("${it.name}", low=${it.low}, high=${it.high}, marks=[${it.marks?join(", ")}])</#macro>
<#macro steps it>Steps(share=${it.share}, state=${it.state}, limit=${it.limit})</#macro>
# The bifurcation study for AUTO-07p, written by Lotka ${version}. Run it with
#     auto-07p ${name}.auto
# The model's equations are at the top of ${name}.f90, and the loops of the study are in lotka_auto/study.py.

import os
import sys

# AUTO's interpreter does not define __file__.
folder = os.path.dirname(os.path.abspath(sys._getframe().f_code.co_filename))
sys.path.insert(0, folder)
sys.dont_write_bytecode = True

try:
    import lotka_auto
    from lotka_auto import Settings, Steps, Sweep

    lotka_auto.main(folder, Settings(
        # The study. Set `second` to a Sweep to follow every bifurcation in two parameters.
        # The parameters' values and the start are in STPNT, in ${name}.f90.
        first=<#if first??><@sweep first/><#else>None</#if>,
        second=<#if second??><@sweep second/><#else>None</#if>,
        cycles=${cycles?string("True", "False")},
        doublings=${doublings},
        # Why the study cannot be run, or None.
        obstacle=${obstacle},

        # One step moves a parameter by at most `share` of its range, and the scaled state by at most `state`
        # (root mean square). One run has at most `limit` steps.
        equilibrium_steps=<@steps hints.equilibria/>,
        cycle_steps=<@steps hints.cycles/>,
        curve_steps=<@steps hints.curves/>,
        # NTST and NCOL. NTST doubles with the period, and where the trivial multiplier shows it to be too small.
        intervals=${hints.intervals},
        collocation_points=${hints.collocationPoints},
        # A branch ends when its period has grown by this factor, or the scaled state to this size.
        period_growth=${hints.periodGrowth},
        largest_state=${hints.largestState},

        # The rest describes ${name}.f90 and must agree with it. Numbers are indices of PAR.
        name="${name}",
        stamp="${stamp}",
        dimension=${dimension},
        slots={
<#list free as parameter>
            "${parameter.exported}": ${parameter.slot},
</#list>
        },
        outputs=[${printed?join(", ")}],
        gap=${gap},
        slowdown=${slowdown},
        guard=${guard},
    ))
except (Exception, KeyboardInterrupt):
    # AUTO's interpreter would exit with status 0.
    import traceback
    traceback.print_exc()
    sys.exit(1)
