"""The latin square view."""
