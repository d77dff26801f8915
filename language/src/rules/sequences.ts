export interface Repeat<Item> {
    readonly item: Item;
    readonly index: number;
    readonly first: Item;
}

/** The items whose key an earlier item has too. An undefined key equals nothing. */
export function repeatsIn<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Repeat<Item>[] {
    if (items.length < 2) return [];
    const firsts = new Map<unknown, Item>();
    return items.flatMap((item, index) => {
        const key = keyOf(item);
        if (key === undefined) return [];
        const first = firsts.get(key);
        if (first !== undefined) return [{ item, index, first }];
        firsts.set(key, item);
        return [];
    });
}

/** The items that fail `isLate` although an earlier one passes it, such as required parameters after an optional one. */
export function stragglersIn<Item>(items: readonly Item[], isLate: (item: Item) => boolean): Item[] {
    const firstLate = items.findIndex(isLate);
    return firstLate < 0 ? [] : items.slice(firstLate).filter((item) => !isLate(item));
}
