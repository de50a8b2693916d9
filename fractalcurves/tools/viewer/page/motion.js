// What gestures do to the picture, in pixels from the middle of the stage.
// A motion enlarges it by `scale`, and takes the point that was at `from` to `to`.

export const STILL = { scale: 1, from: [0, 0], to: [0, 0] };

// Where a motion takes a point.
export const moved = ({ scale, from, to }, point) =>
  point.map((value, axis) => to[axis] + scale * (value - from[axis]));

const inverse = ({ scale, from, to }) => ({ scale: 1 / scale, from: to, to: from });

// One motion and then another, as one that pivots where the second does.
export function followedBy(first, second) {
  return { scale: first.scale * second.scale, from: moved(inverse(first), second.from), to: second.to };
}

// What is left to do of a motion, once its first part has been drawn.
export function remainder(whole, done) {
  return { scale: whole.scale / done.scale, from: moved(done, whole.from), to: whole.to };
}
