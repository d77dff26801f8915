import { LabIcon } from '@jupyterlab/ui-components';

/** Kinds that belong together share a colour of the editor's theme. */
const COLORS: [RegExp, string][] = [
    [/keyword/iu, 'keyword'],
    [/function|method|segment/iu, 'property'],
    [/class|enum|type|variant|annotation/iu, 'operator'],
    [/column|file|folder|path/iu, 'string'],
];

const icons = new Map<string, LabIcon>();

/** The first letter of the kind. */
export function completionIcon(kind: string): LabIcon {
    const letter = /[a-z]/iu.exec(kind)?.[0] ?? '?';
    const color = COLORS.find(([pattern]) => pattern.test(kind))?.[1] ?? 'def';
    const name = `safe-ds:completion-${color}-${letter}`;
    if (!icons.has(name)) {
        const style = `fill: var(--jp-mirror-editor-${color}-color); font: bold 13px var(--jp-code-font-family)`;
        const text = `<text x="8" y="12" text-anchor="middle" style="${style}">${letter}</text>`;
        const svgstr = `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 16 16">${text}</svg>`;
        icons.set(name, new LabIcon({ name, svgstr }));
    }
    return icons.get(name)!;
}
