"""Users' text on its way into XML: SVG, workbooks and Sweet Home 3D plans."""

import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """With a space for each character that XML cannot hold, such as Word's line break."""
    return _FORBIDDEN.sub(" ", text)
