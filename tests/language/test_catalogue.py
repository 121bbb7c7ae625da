"""The source's messages and their translations agree."""

import ast
from string import Formatter

from microsim.language import extraction
from microsim.language.catalogue import catalogue_folder, read_catalogue, translations


def fields_of(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def templates_of(entry):
    return [entry.id] if isinstance(entry.id, str) else list(entry.id)


def test_every_message_is_translated_with_the_same_arguments():
    """If not, run `python -m microsim.language` and fill in the new entries."""
    chinese, faults = translations("zh"), []
    for entry in filter(lambda entry: entry.id, extraction.extracted()):
        template = templates_of(entry)[-1]
        translation = chinese.get((entry.context, template))
        if translation is None or fields_of(translation) != fields_of(template):
            faults.append((entry.locations[0][0], template, translation))
    assert faults == []


def faults_of(call):
    name = call.func.id
    literals = call.args[: 1 if name == "message" else 2]
    if not all(isinstance(each, ast.Constant) for each in literals):
        yield "the template must be a literal"
        return
    templates = [each.value for each in literals[name == "message_in" :]]
    fields = set().union(*map(fields_of, templates)) - ({"count"} if name == "plural" else set())
    given = {keyword.arg for keyword in call.keywords}
    if None not in given and given != fields:
        yield "the arguments must be the template's fields"
    for template in templates:
        formats = {tuple(parsed[1:]) for parsed in Formatter().parse(template) if parsed[1]}
        if len(formats) != len(fields_of(template)):
            yield "a field must have a name, and only one format"


def test_every_call_gives_the_arguments_that_its_template_names():
    faults = [
        f"{name}:{call.lineno}: {fault}"
        for name, source in extraction.source_files().items()
        for call in extraction.calls_in(source)
        for fault in faults_of(call)
    ]
    assert faults == []


def test_a_wrong_call_would_be_noticed():
    source = 'f(message("{a}", b=g(message(f"{c}"))), message("{d} {d:,}", d=1))'
    assert [len(list(faults_of(call))) for call in extraction.calls_in(source)] == [1, 1, 1]


def test_an_update_adds_new_messages_and_keeps_translations(tmp_path, monkeypatch):
    source = 'message("{first} or {last}", first=f(message_in("unit", "new")), last=2)'
    monkeypatch.setattr(extraction, "source_files", lambda: {"a.py": source})
    path = tmp_path / "microsim.po"
    path.write_bytes((catalogue_folder("zh") / "microsim.po").read_bytes())
    extraction.update(path)
    placed = {entry.id: entry.string for entry in read_catalogue(path) if entry.locations}
    assert placed == {"{first} or {last}": "{first}或{last}", "new": ""}
