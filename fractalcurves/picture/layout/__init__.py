"""Stages that place figures on the page."""
