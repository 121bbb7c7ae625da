"""The titles of metrics, keys, products and groups. A name that has no title stays as it is."""

from collections.abc import Iterable, Mapping, Sequence

from microsim.inputs.regions import counties
from microsim.language import Text, bilingual, joined, message
from microsim.outcomes.metrics import METRICS
from microsim.pages.titles.names import CHOICES, GROUPS, KEY_PARTS, PRODUCTS
from microsim.pages.titles.policy_keys import POLICY_KEYS
from microsim.pages.titles.population_keys import POPULATION_KEYS

PRODUCT_KEYS = "policy.products."


def metric_title(metric: str) -> str:
    return METRICS[metric].title


def choice_title(name: str) -> str:
    """The title of a county, a product, or a word that a key can take, such as a plan."""
    if county := counties().get(name):
        return bilingual(county["name"], county["name_zh"])
    return PRODUCTS.get(name) or CHOICES.get(name.replace("-", "_"), name)


def name_title(name: str) -> str:
    """The title of any part of a key."""
    return KEY_PARTS.get(name) or choice_title(name)


def product_title(name: str) -> str:
    """Results name the subsidised loans of a product `NAME+subsidy`."""
    product, subsidised, _ = name.partition("+")
    title = choice_title(product)
    return message("{product}, subsidised", product=title) if subsidised else title


def group_title(grouping: str, group: str) -> str:
    return GROUPS.get(f"{grouping}.{group}") or choice_title(group)


def key_title(key: str, among: Iterable[str] = ()) -> str:
    """The title of a key that starts with `policy.` or `population.`.

    A product's key names its product only if the keys `among` belong to several products.
    """
    owner, *parts = key.split(".")
    names = []
    if key.startswith(PRODUCT_KEYS) and len(parts) > 2:
        products = {each.split(".")[2] for each in among if each.startswith(PRODUCT_KEYS)}
        names, parts = [parts[1]] if len(products) > 1 else [], parts[2:]
    elif parts[0] == "regions" and len(parts) > 2:
        names = [parts.pop(1)]
    title, rest = longest_titled_start(parts, POLICY_KEYS if owner == "policy" else POPULATION_KEYS)
    details = [name_title(each) for each in (*names, *rest)]
    return with_details(title, details) if title else joined(details)


def longest_titled_start(parts: list[str], titles: Mapping[str, str]) -> tuple[str, list[str]]:
    """The title of the longest start of a key that has one, and the parts that are left.

    A key such as `veteran_monthly` holds a name of the user's, and is titled as `NAME_monthly`.
    """
    name, _, ending = parts[-1].rpartition("_")
    pattern = ".".join([*parts[:-1], f"NAME_{ending}"])
    if ".".join(parts) not in titles and pattern in titles:
        return titles[pattern], [name]
    for length in range(len(parts), 0, -1):
        if title := titles.get(".".join(parts[:length])):
            return title, parts[length:]
    return "", parts


def with_details(text: str, details: Sequence[Text], separator: str = ", ") -> str:
    """The text, followed by any details in brackets."""
    if not details:
        return text
    return message("{text} ({details})", text=text, details=joined(details, separator))
