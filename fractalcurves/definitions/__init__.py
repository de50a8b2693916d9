"""Finding, reading and checking definitions. Nothing here imports NumPy."""
