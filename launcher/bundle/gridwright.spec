# PyInstaller starts from a file such as this one.
from launcher.bundle.recipe import freeze

freeze()
