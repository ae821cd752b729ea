"""The public `System` and `State`: H and states in the user's hands, with no job and no file."""
