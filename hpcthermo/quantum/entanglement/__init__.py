"""Entanglement between a region and the other sites, of states that are spread over ranks."""
