"""Find the Pareto front of a multi-objective integer model.

>>> front = mobo.solve(model, minimize={"cost": cost}, maximize={"profit": profit})
>>> front[0].values["cost"]

The model may be Pyomo's, PuLP's or highspy's, or a file. `solve_arrays` takes matrices.
The package runs the command ``mobo``, which comes with it.
"""

from mobo._errors import MoboError, MoboWarning, ModelError, OptionError
from mobo._explain import Explanation, Member, explain
from mobo._front import Front, read
from mobo._point import Point
from mobo._solve import solve, solve_arrays, write

__all__ = [
    "Explanation",
    "Front",
    "Member",
    "MoboError",
    "MoboWarning",
    "ModelError",
    "OptionError",
    "Point",
    "explain",
    "read",
    "solve",
    "solve_arrays",
    "write",
]

# Tracebacks, help and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
