"""The classical side of the paper: rates, master equation and Fokker-Planck equation."""
