"""What is asked: lattices, couplings, initial states and times, as validated, frozen values."""
