import numpy as np
import pytest
from support import on_linux, peak_megabytes, png_ink

from fractalcurves.picture.sources import dots


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    "options", ["", "--rotate 30 --size 2200", "--zoom 5", "--rotate 0..90 --frames 2 --layout row", "--detail 3"]
)
def test_dots_that_are_played_again_are_those_that_would_be_held(options, monkeypatch):
    held = png_ink(f"barnsley-fern --points 700000 {options}")
    monkeypatch.setattr(dots, "_HELD", 1000)
    assert np.array_equal(png_ink(f"barnsley-fern --points 700000 {options}"), held)


@pytest.mark.slow
@on_linux
def test_ten_million_dots_are_not_held():
    assert peak_megabytes("draw barnsley-fern --points 10000000 -o out.png") < 160  # what their coordinates would take
