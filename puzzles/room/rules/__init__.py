"""What the rules of a room mean: where each lets a piece be, and by how much it is broken."""
