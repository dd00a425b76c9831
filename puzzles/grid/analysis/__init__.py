"""What is still possible in a grid, and why."""
