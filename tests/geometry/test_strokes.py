"""Every part of the product has one idea of which strokes are closed."""

import json

import pytest
from support import define, run


@pytest.mark.parametrize(("gap", "is_closed"), [(1e-7, True), (1e-5, False)])
def test_measuring_filling_rounding_and_both_engines_polygons_agree_on_what_is_closed(gap, is_closed):
    square = f"F+F+F+F({1 - gap})"
    assert define(f"angle: 90\naxiom: {square}").info(0).closed == is_closed
    run("draw test.yaml --fill red -f svg", status=0 if is_closed else 2)
    # The start of a closed stroke is a corner like any other, so rounding cuts it off.
    (rounded,) = json.loads(run("draw test.yaml --round 1 --raw -f json").stdout)["strokes"]
    assert ([0, 0] not in rounded) == is_closed
    # A polygon that is not closed gets one more edge.
    for head in ("X", "X < X"):
        polygon = define(
            json.dumps({"dialect": "book", "angle": 90, "axiom": f"{{{square.lower()}}}", "rules": {head: "F"}})
        )
        assert polygon.info(0).segments == (4 if is_closed else 5)
