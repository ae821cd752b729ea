"""Seeded random combinations of features, against the dense brute force.

To cover a new feature, draw its options in `drawing.py`, and give its term of H or its dataset in
`answers.py`. A dataset with no answer there fails the test.
"""
