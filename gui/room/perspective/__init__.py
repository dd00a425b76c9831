"""The room in 3D. It is drawn with QPainter, far to near, so it needs no graphics card."""
