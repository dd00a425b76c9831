"""One module for each constraint: its meaning, its filtering and its reasons."""
