"""What the propagator of a global constraint sees, drawn from the domains at one moment."""
