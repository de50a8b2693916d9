"""DXF, read by ezdxf."""

import io

import numpy as np
from ezdxf import recover


def audited(data):
    """The document in some bytes, in which ezdxf must find nothing to mend."""
    document, auditor = recover.read(io.BytesIO(data))
    assert [problem.message for problem in (*auditor.errors, *auditor.fixes)] == []
    return document


def dxf_strokes(document):
    """The vertices of each polyline or point. A closed polyline ends with its first vertex again."""
    strokes = []
    for entity in document.modelspace():
        if entity.dxftype() == "POINT":
            strokes.append(np.array([complex(*entity.dxf.location.vec2)]))
        else:
            points = np.array(entity.get_points("xy"), float).view(complex).ravel()
            strokes.append(np.append(points, points[: entity.closed]))
    return strokes
