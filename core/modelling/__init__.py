"""What a caller builds: a model, which lowers expressions to constraints."""
