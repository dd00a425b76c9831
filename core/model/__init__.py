"""What a caller builds: variables, constraints, and the rules that label them."""
