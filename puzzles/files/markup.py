"""XML: reading it safely, and making users' text fit to be written in it."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from .errors import InputError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """With a space for each character that XML cannot hold, such as Word's line break."""
    return _FORBIDDEN.sub(" ", text)


def parse_xml(text: str | bytes) -> Element:
    """The root element. Bytes are decoded as they declare."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    try:
        root: Element = fromstring(text)
    except ParseError as error:
        cause = str(error).rpartition(": line")[0]
        raise InputError(f"the XML is damaged: {cause}", error.position[0]) from None
    except DefusedXmlException:
        raise InputError("XML that declares entities is not read") from None
    return root
