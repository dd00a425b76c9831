"""Sweet Home 3D plans, in and out."""
