"""A room as a labelled model."""
