"""No two variables take the same value."""
