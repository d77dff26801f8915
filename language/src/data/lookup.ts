import { query } from '../semantics';
import type { ClassInstance } from '../semantics';
import { enclosing } from '../syntax';
import type { Attribute, Class, Fun } from '../syntax';
import { OPERATIONS } from './operations';
import type { Operation } from './use';

/** The entry of a declaration of the library, or the one that it inherits. A user's own stubs have none. */
export const operationOf = query((checker, declaration: Class | Fun | Attribute): Operation | undefined => {
    const owner = declaration.kind === 'Class' ? declaration : enclosing(declaration, 'Class');
    if (!owner || !checker.binder.isLibrary(owner)) return undefined;
    const supertypes = checker.supertypesOf(checker.typeOf(owner) as ClassInstance);
    const classNames = [owner, ...supertypes.map((type) => type.declaration)].map(({ name }) => name.text);
    const suffixes = declaration === owner ? [''] : [`.${declaration.name.text}`, '.*'];
    const keys = suffixes.flatMap((suffix) => classNames.map((name) => name + suffix));
    return keys.map((key) => OPERATIONS[key]).find(Boolean);
});
