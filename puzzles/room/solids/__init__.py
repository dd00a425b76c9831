"""A room in three dimensions, as convex solids. z is the height above the floor."""
