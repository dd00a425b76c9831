"""The view of schedules: a Gantt chart over a usage profile for each resource."""
