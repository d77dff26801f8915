// One edit can bring news for hundreds of editors. Updating them all at once would freeze the page.

/** Each costs a few milliseconds of style and layout. */
const EDITORS_PER_FRAME = 3;

/** By the node of the editor. */
const waiting = new Map<Element, () => void>();
/** Those that get their turn in the next frames, in that order. */
let due: Element[] = [];
let isScheduled = false;

const observer = new IntersectionObserver((entries) => {
    const onScreen = entries.filter(({ isIntersecting }) => isIntersecting).map(({ target }) => target);
    due = [...onScreen, ...due];
    schedule();
});

/**
 * Calls `update` once the editor is on screen, instead of any that is still waiting. One that changes the editor's height
 * is also made off screen, so that the page does not jump under a reader who scrolls.
 */
export function updateInTurn(editor: Element, update: () => void, changesHeight: boolean): void {
    waiting.set(editor, update);
    observer.observe(editor);
    if (changesHeight) due.push(editor);
    schedule();
}

export function cancelUpdate(editor: Element): void {
    waiting.delete(editor);
    observer.unobserve(editor);
}

function schedule(): void {
    if (isScheduled || due.length === 0) return;
    isScheduled = true;
    requestAnimationFrame(() => {
        isScheduled = false;
        due = [...new Set(due)].filter((editor) => waiting.has(editor));
        const chosen = due.splice(0, EDITORS_PER_FRAME);
        schedule();
        for (const editor of chosen) {
            const update = waiting.get(editor);
            cancelUpdate(editor);
            update?.();
        }
    });
}
