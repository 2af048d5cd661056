import numpy as np
import pytest
import scipy.optimize
from oracle import notes_allowed, values

import mobo


def test_the_default_is_binary_and_minimised():
    front = mobo.solve_arrays([[1, 2], [-3, -4]], A_ub=[[1, 1]], b_ub=[1])
    assert front.to_numpy().tolist() == [[0, 0], [1, -3], [2, -4]]
    assert front[2].x.tolist() == [0, 1]
    assert front[2][1] == front[2]["x[1]"] == 1
    with pytest.raises(mobo.MoboError, match=r"point\.x"):
        front[0].load()


def test_numbers_keep_their_meaning():
    tenths = np.array([[0.1, 0.2]], dtype=np.float32)
    front = mobo.solve_arrays(np.eye(2, dtype=bool), A_eq=tenths, b_eq=np.float32(0.3), maximize=True)
    assert values(front) == [(1, 1)]
    assert values(mobo.solve_arrays([[2**60 + 1], [-1]])) == [(0, 0), (2**60 + 1, -1)]


@notes_allowed
@pytest.mark.parametrize("bounds", [[(0, 2), (None, None)], scipy.optimize.Bounds([0, -np.inf], [2, np.inf])])
def test_a_continuous_variable(bounds):
    front = mobo.solve_arrays([[-1, 0], [0, 1]], [[1.5, -1]], [1], bounds=bounds, integrality=[1, 0])
    assert values(front) == [(-2, 2), (-1, 0.5), (0, -1)]
    assert [kind.kind for kind in front.to_pandas().dtypes] == list("ifif")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"A_ub": [[1, 1]]}, "A_ub and b_ub"),
        ({"A_eq": [[1, 1, 1]], "b_eq": [1]}, "A_eq has 3 columns"),
        ({"A_ub": [[1, 1]], "b_ub": [1, 2]}, "b_ub has 2 entries"),
        ({"A_ub": [[1, np.nan]], "b_ub": [1]}, r"'A_ub\[0\]' has the coefficient nan for 'x\[1\]'"),
        ({"A_ub": [[1, None]], "b_ub": [1]}, "A_ub must hold numbers"),
        ({"A_ub": [[1, 1], [1]], "b_ub": [1, 1]}, "rows of A_ub differ"),
        ({"A_ub": [[1, 1]], "b_ub": [np.nan]}, r"A_ub\[0\]"),
        ({"bounds": [0, 1, 2]}, "bounds must be"),
        ({"bounds": (np.nan, 1)}, r"x\[0\]"),
        ({"bounds": (None, 1), "variable_names": ["free one", "b"]}, "free one"),
        ({"integrality": 4}, "integrality"),
        ({"maximize": [True] * 3}, "maximize has 3"),
        ({"maximize": [1, -1]}, "maximize must be"),
        ({"objective_names": "ab"}, "objective_names"),
    ],
)
def test_mistakes_are_named(arguments, message):
    with pytest.raises(mobo.ModelError, match=message):
        mobo.solve_arrays([[1, 2], [2, 1]], **arguments)
