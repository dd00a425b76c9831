"""Parts of a layout that are planned whole, since no piece of them makes sense alone."""
