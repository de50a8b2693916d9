"""The entry point of the `curves` command, and of `python -m fractalcurves`."""

import sys


def main() -> None:
    """Run the command, with no traceback if Ctrl-C comes while it is still being imported."""
    try:
        from fractalcurves import cli

        cli.main()
    except KeyboardInterrupt:  # one that comes before or after click is there to catch it
        sys.exit("Aborted!")


if __name__ == "__main__":
    main()
