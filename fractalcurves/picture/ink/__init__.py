"""Stages that choose colours and widths, and divide a figure into layers."""
