"""`python -m fractalcurves` is the `curves` command."""

from fractalcurves.cli import main

main()
