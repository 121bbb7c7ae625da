// Picks what the reader has chosen from the variants that microsim/views/html/content.py prepared.

// Within a block, a number stands for the part at that place: a plain value or list, or a block.
function unpacked(value, parts) {
  const isBlock = (each) => each?.constructor === Object;
  if (typeof value === "number") return isBlock(parts[value]) ? unpacked(parts[value], parts) : parts[value];
  if (Array.isArray(value)) return value.map((item) => unpacked(item, parts));
  if (!isBlock(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, unpacked(entry, parts)]));
}

// The reader's choices on one page. Whatever the address does not name takes its default.
class Selection {
  constructor(page, address) {
    const chosen = ({ name, options, first }) =>
      options.some((option) => option.name === address.get(name)) ? address.get(name) : first;
    this.chosen = new Map(page.choices.map((choice) => [choice.name, chosen(choice)]));
    this.unticked = address.getAll("hide").filter((name) => name !== this.chosen.get("baseline"));
    this.used = new Set();
  }

  isTicked = (item) => !item.policy || item.policy.split(" ").some((name) => !this.unticked.includes(name));

  blocks(given) {
    return given.filter(this.isTicked).flatMap((block) => {
      if (block.type !== "variants") return this.narrowed(block);
      this.used.add(block.choice);
      const isSeen = ([name]) =>
        block.choice === "policies" ? this.isTicked({ policy: name }) : name === this.chosen.get(block.choice);
      return this.blocks(block.options.find(isSeen)?.[1] ?? []);
    });
  }

  // The block without what speaks of unticked policies, or nothing if that leaves it empty.
  narrowed(whole) {
    const block = { ...whole };
    for (const list of ["paragraphs", "rows", "series", "legend", "findings", "notes", "data"])
      block[list] = (whole[list] ?? []).filter(this.isTicked);
    const amongTicked = (heads, values) => values?.filter((_, at) => this.isTicked(heads[at]));
    if (block.type === "sheet") return [{ ...block, blocks: this.blocks(block.blocks) }];
    if (block.type === "prose") return block.paragraphs.length || !whole.paragraphs ? [block] : [];
    if (block.type === "table") {
      block.rows = block.rows.map((row) => ({ ...row, cells: amongTicked(whole.head, row.cells) }));
      block.head = whole.head.filter(this.isTicked);
      return block.head.length > 1 || whole.head.length === 1 ? [block] : [];
    }
    const { categories } = whole.x;
    if (categories) {
      block.x = { ...whole.x, categories: categories.filter(this.isTicked) };
      block.series = block.series.map((series) => ({ ...series, ...pointsOf(series, (list) => amongTicked(categories, list)) }));
    }
    const [finding] = block.findings;
    if (finding) Object.assign(block, { title: textOf(finding), subtitle: whole.title, emphasis: finding.policy });
    return block.series.length && block.x.categories?.length !== 0 ? [block] : [];
  }
}

const POINT_LISTS = ["y", "low", "high", "pale", "labels", "figures", "ranges"];
const pointsOf = (series, change) => Object.fromEntries(POINT_LISTS.map((list) => [list, change(series[list])]));
