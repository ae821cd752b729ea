"""The one reader of tables in text, for lattices, waveforms and lists of numbers."""
