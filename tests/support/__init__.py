"""Slow, plainly right versions of what the package computes, and ways to launch it."""
