"""The few sorts of condition that every rule is made of."""
