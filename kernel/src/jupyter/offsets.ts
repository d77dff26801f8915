// Jupyter counts code points, JavaScript counts UTF-16 units.

export function toUnits(text: string, codePoints: number): number {
    let units = 0;
    for (let count = 0; count < codePoints && units < text.length; count++) {
        units += text.codePointAt(units)! > 0xffff ? 2 : 1;
    }
    return units;
}

export function toCodePoints(text: string, units: number): number {
    return Array.from(text.slice(0, units)).length;
}
