"""The window: the shell, the panels that all kinds share, and one view for each kind."""
