"""From a curve and the options of `draw` to a drawing: layers of ink on a page. Start at `plan/pipelines.py`."""
