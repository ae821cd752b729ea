"""The allowed configurations: how they are counted, ranked and shared between ranks."""
