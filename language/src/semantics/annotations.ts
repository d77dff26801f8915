import { CORE_PACKAGE, packageOf } from '../binding';
import type { AnnotationCall, Declaration, Fun, Module, Node } from '../syntax';
import type { Checker } from './checker';
import { stringOf, UNKNOWN_VALUE } from './values';
import type { Value, VariantValue } from './values';

type Annotated = Declaration | Module;

/** The first call of one of the annotations of `safeds.lang`. */
export function annotationCallOf(checker: Checker, node: Annotated, name: string): AnnotationCall | undefined {
    return node.annotations.find((call) => {
        const annotation = checker.declarationOf(call);
        return annotation?.name.text === name && packageOf(annotation) === CORE_PACKAGE;
    });
}

/** By parameter name, with the defaults filled in. */
export function annotationValuesOf(checker: Checker, node: Annotated, name: string): Map<string, Value> | undefined {
    const call = annotationCallOf(checker, node, name);
    const values = call && [...checker.argumentValuesOf(call)];
    return values && new Map(values.map(([parameter, value]) => [parameter.name.text, value]));
}

function firstValueOf(checker: Checker, node: Annotated, name: string): Value | undefined {
    const call = annotationCallOf(checker, node, name);
    return call && checker.argumentValuesOf(call).values().next().value;
}

export function pythonNameOf(checker: Checker, declaration: Declaration): string {
    return stringOf(firstValueOf(checker, declaration, 'PythonName')) ?? declaration.name.text;
}

export function pythonModuleOf(checker: Checker, node: Node): string {
    return stringOf(firstValueOf(checker, node.module, 'PythonModule')) ?? packageOf(node);
}

export function pythonMacroOf(checker: Checker, fun: Fun): string | undefined {
    return stringOf(firstValueOf(checker, fun, 'PythonMacro'));
}

export function impurityReasonsOf(checker: Checker, fun: Fun): VariantValue[] {
    const reasons = firstValueOf(checker, fun, 'Impure');
    return reasons?.kind === 'list' ? reasons.items.filter((reason) => reason.kind === 'variant') : [];
}

export function variantArgument(variant: VariantValue, name: string): Value {
    return [...(variant.arguments ?? [])].find(([parameter]) => parameter.name.text === name)?.[1] ?? UNKNOWN_VALUE;
}
