"""The dragon at order 22 as most scripts draw it: rewrite the string, walk it, write one polyline."""

import svgwrite

word = "A"
for _ in range(22):
    word = word.translate({ord("A"): "A-B", ord("B"): "A+B"})

x, y, dx, dy = 0, 0, 1, 0
points = [(x, y)]
for symbol in word:
    if symbol == "+":
        dx, dy = -dy, dx
    elif symbol == "-":
        dx, dy = dy, -dx
    else:
        x, y = x + dx, y + dy
        points.append((x, y))

drawing = svgwrite.Drawing("plain.svg", debug=False)
drawing.add(drawing.polyline(points, fill="none", stroke="black"))
drawing.save()
