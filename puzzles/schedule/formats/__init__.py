"""Task lists, PSPLIB projects and job shops."""
