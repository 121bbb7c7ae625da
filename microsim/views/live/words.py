"""Messages for the browser, which holds both languages and shows the reader's."""

from typing import Any

from dash import html

from microsim.language import LANGUAGES, Text, message, message_in, translated

SILENT = message("The server does not answer. Check its terminal; this page will keep trying.")
NAME = message("Reverse-mortgage policy simulator")
CANCEL = message_in("dashboard", "Cancel")
SCRIPT_WORDS = {
    "name": NAME,
    "silent": SILENT,
    "none": message_in("dashboard", "None"),
    "own_text": message("The text below"),
    "selected": message("{count} chosen", count="{num_selected}"),
    "too_large": message(
        "{name} is larger than the limit of {limit} MB.", name="{name}", limit="{limit}"
    ),
    "set_aside": message("Your unsaved edits were set aside."),
    "restore": message("Bring them back"),
    "discard": message("Discard them"),
    # The form that builds a policy.
    "no_limit": message("no limit"),
    "not_taken": message("This value is not used until you mend it."),
    "part_who": message("Who qualifies"),
    "part_terms": message_in("dashboard", "Terms"),
    "part_subsidy": message_in("dashboard", "Subsidy"),
    "part_pricing": message("Pricing assumptions"),
    "about_pricing": message("These set how much is lent. They do not change what really happens."),
    "other_levers": message("Other rules"),
    "add_product": message("Add a product"),
    "copy_of": message("A copy of “{product}”", product="{product}"),
    "product_name": message("Its name"),
    "add": message_in("dashboard", "Add"),
    "remove": message("Remove this product"),
    # Saved variants.
    "variants": message("Saved variants"),
    "variant_name": message("A name for this variant"),
    "save": message_in("dashboard", "Save"),
    "mend_first": message("A value above was refused. Mend it before you save."),
    "replace": message("Replace it"),
    "open": message_in("dashboard", "Open"),
    "pin": message_in("dashboard", "Pin"),
    "rename": message_in("dashboard", "Rename"),
    "delete": message_in("dashboard", "Delete"),
    "really_delete": message("Delete it for good"),
    "saved_in": message("Saved as {place}", place="{place}"),
    # Questions about a finished run.
    "lever": message_in("dashboard", "Lever"),
    "target": message("so that"),
    "public_cost": message("public cost rises by at most"),
    "public_cost_fair_value": message("its fair value rises by at most"),
    "government_cost": message("budget cash rises by at most"),
    "insurer_npv": message("the insurer's result changes by at least"),
    "solve": message("What value breaks even?"),
    "matters": message("What matters most?"),
    "use_value": message("Use this value"),
    "run_name": message("A name for this run"),
    "save_run": message("Save the run"),
    "cancel": CANCEL,
}
"""What the scripts in `dashboards/scripts` say. They fill in whatever is left in braces."""


def in_both(text: Text) -> dict[str, str]:
    """A text for a script, as `{"en": ..., "zh": ...}`."""
    return {language: translated(text, language) for language in LANGUAGES}


def said(text: Text) -> Any:
    """A text for a Dash component. It is there in both languages, and the style hides one."""
    return html.Span([html.Span(words, className=code) for code, words in in_both(text).items()])
