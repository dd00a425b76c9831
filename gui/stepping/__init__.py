"""Step mode: a recorded search, played forwards and backwards."""
