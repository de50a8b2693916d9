// Turns a frame's bytes into what a canvas takes. A pixel is an index into a palette, or RGB, or RGBA.

// Make the image of a frame, from what the server says of its pixels and from their bytes.
export function imageOf({ width, height, palette }, bytes) {
  const image = new ImageData(width, height);
  if (palette) fromPalette(new Uint32Array(image.data.buffer), new Uint32Array(Uint8Array.from(palette).buffer), bytes);
  else if (bytes.length < image.data.length) fromRgb(new Uint8Array(image.data.buffer), bytes);
  else image.data.set(bytes);
  return image;
}

function fromPalette(pixels, colours, bytes) {
  for (let at = 0; at < pixels.length; at += 1) pixels[at] = colours[bytes[at]];
}

function fromRgb(channels, bytes) {
  for (let to = 0, from = 0; to < channels.length; to += 4, from += 3) {
    channels[to] = bytes[from];
    channels[to + 1] = bytes[from + 1];
    channels[to + 2] = bytes[from + 2];
    channels[to + 3] = 255;
  }
}
