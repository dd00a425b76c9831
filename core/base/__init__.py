"""Variables, domains, rules, and the contract that a constraint keeps."""
