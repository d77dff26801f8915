import type { Segment } from '../syntax';
import { Body } from './body';
import { BLANK_LINE, type Line } from './code';
import type { Context } from './context';
import { translate } from './expressions';
import { translateSegment } from './functions';
import type { Program } from './program';

/** Starts a function at the top level of the module. */
export function openFunction(program: Program): Context {
    return { program, body: new Body(program.scope.child()), translate };
}

/** Defines every segment that the code so far reaches. A set's iteration includes what is added on the way. */
export function segmentDefinitions(program: Program, comments?: ReadonlyMap<Segment, readonly Line[]>): Line[] {
    const lines: Line[] = [];
    for (const segment of program.segments) {
        lines.push(
            BLANK_LINE,
            BLANK_LINE,
            ...(comments?.get(segment) ?? []),
            translateSegment(segment, openFunction(program)),
        );
    }
    return lines;
}
