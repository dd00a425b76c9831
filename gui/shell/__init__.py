"""The main window, which knows of kinds only through their interfaces."""
