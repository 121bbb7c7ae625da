"""This module finds a file and all that it extends, and makes them one document."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from microsim.inputs import bundled, limits
from microsim.inputs.documents.document import ALWAYS, Document, Period
from microsim.inputs.documents.formats import FORMAT, in_current_format
from microsim.inputs.documents.nodes import Node, Origin
from microsim.inputs.documents.parsing import parse
from microsim.inputs.documents.settings import from_python
from microsim.inputs.documents.validation import S
from microsim.inputs.errors import InputError, file_error
from microsim.inputs.shapes import HEADINGS, shape_of
from microsim.inputs.table_kinds import is_table
from microsim.inputs.text import decoded, read_bytes
from microsim.inputs.words import as_name
from microsim.language import listed, message

Given = str | Path | Mapping[str, Any]
"""A document is given as a bundled name, a path, or a dict of what the file would hold."""


class File(NamedTuple):
    """One parsed file: its own entries, and the names of those it extends."""

    path: Path | None
    tree: Node
    extends: list[Node]

    def body(self) -> Node:
        """Return the part that other files inherit, which is all but the headings."""
        entries = {key: node for key, node in self.tree.value.items() if key not in HEADINGS}
        return self.tree._replace(value=entries)


def load_document(
    schema: type[S],
    source: Given,
    *,
    folder: str | None = None,
    by_year: bool = False,
    base: Path | None = Path(),
) -> Document[S]:
    """Load the document with a bundled name in `folder`, or at a path from `base`.

    A `base` of None allows no path.
    """
    named = bundled.files(folder) if folder else {}
    what = schema.__name__.lower()
    if isinstance(source, Mapping):
        file, stem = from_dict(source, what, base), f"my-{what}"
    else:
        path = bundled.locate(source, named, what, base)
        file, stem = read_file(path), path.stem
    files = lineage(file, named)
    return document_of(schema, files, stem, by_year=by_year, bundled_only=base is None)


def load_document_text(
    schema: type[S],
    text: str,
    *,
    name: str = "edited",
    folder: str | None = None,
    by_year: bool = False,
    bundled_only: bool = True,
) -> Document[S]:
    """Load the document that `text` holds. Messages call it `name`.

    With `bundled_only`, neither it nor later settings can make this computer open any other file.
    """
    file = _parsed(text, Origin(name, None, None if bundled_only else Path()), None)
    files = lineage(file, bundled.files(folder) if folder else {})
    return document_of(schema, files, name, by_year=by_year, bundled_only=bundled_only)


def read_file(path: Path) -> File:
    label = bundled.label(path)
    if is_table(path):
        raise file_error(label, message("is a table, but a YAML file is needed here"))
    text = decoded(read_bytes(path, label, limits.YAML_BYTES), label)
    return _parsed(text, Origin(label, None, path.parent), path)


def from_dict(entries: Mapping[str, Any], what: str, base: Path | None) -> File:
    origin = Origin(f"{what} (dict)", None, base)
    return _file_of(from_python({"format": str(FORMAT), **entries}, origin), None)


def lineage(file: File, named: dict[str, Path], done: Sequence[File] = ()) -> list[File]:
    """Return the files to merge, in order: `done`, the files that `file` extends, and `file`.

    Each file comes once, after its own parents. So a parent that several files share cannot undo
    what one of them changed.
    """
    ordered = list(done)

    amounts: dict[Path | None, _Amounts] = {}

    def visit(file: File, chain: list[File]) -> None:
        parents = []
        for entry in file.extends:
            path = _parent_path(entry, named, chain, len(ordered))
            parent = next((other for other in ordered if _is_at(other, path)), None)
            if parent is None:
                parent = read_file(path)
                visit(parent, [*chain, parent])
            parents.append(amounts.get(parent.path, _Amounts(None, False)))
        amounts[file.path] = _amounts_of(file, parents)
        ordered.append(file)

    visit(file, [file])
    return ordered


class _Amounts(NamedTuple):
    currency: str | None
    has_products: bool


def stated_currency(file: File) -> str | None:
    own = file.tree.value.get("currency")
    if own and isinstance(own.value, dict):
        own = own.value.get("value")
    return str(own.value) if own else None


def _amounts_of(file: File, parents: list[_Amounts]) -> _Amounts:
    """Return a file's currency and whether it has products, counting what it inherits.

    Parents with products in two currencies are refused, because a policy reads them all in one.
    """
    lending = list(dict.fromkeys(each.currency for each in parents if each.has_products))
    if len(set(lending) - {None}) > 1:
        reason = message(
            "joins products in {currencies}; restate one of them",
            currencies=listed(filter(None, lending)),
        )
        raise InputError(file.extends[-1].origin.problem(("extends",), reason))
    stated = [each.currency for each in parents] + [stated_currency(file)]
    currency = next(filter(None, reversed(stated)), None)
    return _Amounts(currency, bool(lending) or "products" in file.tree.value)


def document_of(
    schema: type[S],
    files: Sequence[File],
    stem: str,
    *,
    over: Sequence[Node] = (),
    by_year: bool = False,
    bundled_only: bool = False,
) -> Document[S]:
    """Merge the files in order, and then the layers in `over`. The last file gives the name."""
    top = files[-1].tree
    name = as_name(stem)
    stated = top.value.get("name")
    headings = {"name": name, "title": stated.value if stated else name}
    defaults = {
        key: Node(text if isinstance(text, str) and text else name, top.origin)
        for key, text in headings.items()
        if key in shape_of(schema).fields
    }
    empty = Period(ALWAYS, Node({}, top.origin), Node({}, top.origin), None)
    trees = [*(file.body() for file in files[:-1]), top._replace(value=defaults | top.value), *over]
    path, parent = files[-1].path, files[-2].path if len(files[-1].extends) == 1 else None
    is_bundled = path is not None and bundled.label(path) != str(path)
    document = Document(schema, name, (empty,), by_year, bundled_only, (), is_bundled, parent)
    return document.with_layers(trees)


def _parsed(text: str, origin: Origin, path: Path | None) -> File:
    return _file_of(parse(text, origin), path)


def _file_of(tree: Node, path: Path | None) -> File:
    if not isinstance(tree.value, dict):
        reason = message(
            "must hold keys, as key: value with a plain colon, starting with format: 1"
        )
        raise InputError(tree.origin.problem((), reason))
    entries = in_current_format(tree)
    extends = entries.pop("extends", None)
    parents: list[Node] = []
    if extends and extends.value is not None:
        parents = extends.value if isinstance(extends.value, list) else [extends]
    return File(path, tree._replace(value=entries), parents)


def _parent_path(entry: Node, named: dict[str, Path], chain: list[File], finished: int) -> Path:
    try:
        if not isinstance(entry.value, str):
            raise InputError(message("must be a bundled name or a path, or a list of them"))
        path = bundled.locate(entry.value, named, message("file to extend"), entry.origin.directory)
        if loop := [at for at, file in enumerate(chain) if _is_at(file, path)]:
            names = [file.tree.origin.file for file in (*chain[loop[0] :], chain[loop[0]])]
            raise InputError(message("makes a loop: {names}", names=" -> ".join(names)))
        if finished + len(chain) >= limits.EXTENDED_FILES:
            raise InputError(
                message(
                    "reaches more than the limit of {extended_files} files",
                    extended_files=limits.EXTENDED_FILES,
                )
            )
    except InputError as error:
        raise InputError(entry.origin.problem(("extends",), str(error))) from None
    return path


def _is_at(file: File, path: Path) -> bool:
    return file.path is not None and file.path.resolve() == path.resolve()
