// Texts from the kernel become text nodes here, never markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const node = document.createElement(tag);
    if (className) node.className = className;
    node.append(...children);
    return node;
}

export function button(className: string, label: string, onClick: () => void, title?: string): HTMLButtonElement {
    const node = element('button', className, label);
    node.type = 'button';
    if (title) node.title = title;
    node.addEventListener('click', onClick);
    return node;
}

/** A message in which code stands in backticks. */
export function prose(text: string): (Node | string)[] {
    return text.split(/`([^`]+)`/u).map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
}

/** An empty message hides the node. */
export function say(node: HTMLElement, message: string | null | undefined): void {
    node.hidden = !message;
    node.replaceChildren(...prose(message ?? ''));
}
