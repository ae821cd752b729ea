"""The Schrödinger equation: operators, propagators and observables."""
