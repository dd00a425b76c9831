"""What the menus do to a grid."""
