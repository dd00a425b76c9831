"""Domains that shrink, the trail that restores them, and the propagation queue."""
