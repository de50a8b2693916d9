"""`python -m fractalcurves` is the `curves` command."""

from fractalcurves.cli import main

if __name__ == "__main__":
    main()
