"""Sweet Home 3D's Home.xml as checked elements that know their line."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, InputSource, Locator

import defusedxml.sax
from defusedxml import DefusedXmlException

from ...files.errors import InputError, quoted
from ...files.source import Source
from ...files.text import decode

_MOST_ELEMENTS = 300_000
_DEEPEST = 100


@dataclass
class Element:
    tag: str
    attributes: dict[str, str]
    line: int | None
    children: list[Element] = field(default_factory=list)
    group: int = 0
    """A number that the members of one ``furnitureGroup`` share."""

    def text(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def flag(self, name: str, default: bool) -> bool:
        return self.text(name).strip().lower() == "true" if name in self.attributes else default

    def number(self, name: str, default: float | None = None) -> float:
        if name not in self.attributes:
            if default is None:
                raise self.error(f"it has no {name}")
            return default
        try:
            value = float(self.attributes[name])
        except ValueError:
            value = math.nan
        if not abs(value) < 1e9:
            raise self.error(f"its {name} is {quoted(self.attributes[name])}, not a usable number")
        return value

    def error(self, cause: str) -> InputError:
        name = f" {quoted(self.text('name'))}" if self.text("name") else ""
        return InputError(f"<{self.tag}>{name}: {cause}", self.line)

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def ungrouped(self) -> Iterator[Element]:
        """The children, with groups opened up. Members of a group carry absolute positions."""
        for child in self.children:
            if child.tag != "furnitureGroup":
                yield child
                continue
            inherited = {k: v for k, v in child.attributes.items() if k == "level"}
            for member in child.ungrouped():
                member.attributes = inherited | member.attributes
                member.attributes |= {k: "false" for k in ("visible",) if not child.flag(k, True)}
                yield member


class _Builder(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.path = [Element("", {}, None)]
        self._where = Locator()
        self._count = 0

    def setDocumentLocator(self, locator: Locator) -> None:
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        element = Element(name, dict(attrs.items()), self._where.getLineNumber())
        self._count += 1
        if self._count > _MOST_ELEMENTS or len(self.path) > _DEEPEST:
            cause = f"a plan may have {_MOST_ELEMENTS:,} elements, nested {_DEEPEST} deep"
            raise InputError(cause, element.line)
        if self.path[-1].tag == "furnitureGroup":
            siblings = self.path[-1].children
            element.group = siblings[0].group if siblings else self._count
        self.path[-1].children.append(element)
        self.path.append(element)

    def endElement(self, name: str) -> None:
        self.path.pop()


def read_home(source: Source) -> Element:
    if source.is_archive and "Home.xml" not in source.members:
        if "Home" in source.members:
            raise InputError(
                "this plan was saved by a Sweet Home 3D older than 5.3. "
                "Open it in a current Sweet Home 3D and save it again"
            )
        raise InputError("the archive has no Home.xml, so it is not a Sweet Home 3D plan")
    text = decode(source.unpack("Home.xml")) if source.is_archive else source.text
    builder = _Builder()
    parser = defusedxml.sax.make_parser()
    parser.setContentHandler(builder)
    try:
        # Text is parsed as the Unicode that it now is, whatever encoding it declares.
        source_text = InputSource()
        source_text.setCharacterStream(io.StringIO(text.lstrip()))
        parser.parse(source_text)
    except SAXParseException as error:
        cause = f"it is not a well-formed Sweet Home 3D plan: {error.getMessage()}"
        raise InputError(cause, error.getLineNumber()) from None
    except DefusedXmlException:
        raise InputError("a plan may not declare entities or refer to other files") from None
    home = builder.path[0].children[0]
    if home.tag != "home":
        raise InputError("a Sweet Home 3D plan starts with <home>", home.line)
    return home
