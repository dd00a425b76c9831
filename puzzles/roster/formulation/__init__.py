"""A roster as a labelled model."""
