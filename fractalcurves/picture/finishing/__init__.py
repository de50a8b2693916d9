"""Stages that each take a layer, and give none, one or several in its place."""
