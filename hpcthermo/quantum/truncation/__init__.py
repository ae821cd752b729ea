"""At finite V, a basis of few excited bonds: what flows out of it, and the error that follows."""
