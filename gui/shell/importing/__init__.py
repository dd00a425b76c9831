"""The dialog in which the user checks how a table is read."""
