"""What `--mark` adds to a figure: dots, arrows, numbers and captions, all as strokes."""
