"""The Model view: an editor, and beside it the domains and the network of what is typed."""
