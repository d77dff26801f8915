import type { Node } from '../syntax';
import type { Column, Contents, Frame } from './frames';
import type { Mismatch } from './lineage';
import type { Lesson } from './rows';

/** A column, or a value that is computed from columns. */
export interface Operand {
    readonly name?: string;
    readonly kind: Contents['kind'];
}

/** A mistake with data, in the terms of the data. The rules put it into words. */
export type Problem =
    | {
          readonly kind: 'unknown column';
          readonly column: Pick<Column, 'name' | 'isPrefix'>;
          readonly frame: Frame;
          /** The model or transformer that needs the column, if the code does not name it. */
          readonly neededBy?: string;
      }
    | { readonly kind: 'duplicate column'; readonly name: string }
    | { readonly kind: 'column order'; readonly expected: readonly string[]; readonly found: readonly string[] }
    | { readonly kind: 'unequal lengths'; readonly columns: readonly { name: string; length: number }[] }
    | { readonly kind: 'missing file'; readonly path: string; readonly similar: readonly string[] }
    | { readonly kind: 'unreadable file'; readonly path: string; readonly cause: string }
    | {
          readonly kind: 'not numeric';
          readonly columns: readonly Operand[];
          readonly user: string;
          readonly role?: 'feature' | 'target';
      }
    | { readonly kind: 'unfit operands'; readonly operator: string; readonly operands: readonly Operand[] }
    | {
          readonly kind: 'different types';
          readonly operation: string;
          /** The receiver's, then the argument's. */
          readonly columns: readonly [Required<Operand>, Required<Operand>];
      }
    | { readonly kind: 'text against Boolean'; readonly operands: readonly Operand[] }
    | { readonly kind: 'unfit cell'; readonly operation: string; readonly needed: string; readonly cell: Operand }
    | { readonly kind: 'not a predicate'; readonly cell: Operand }
    | { readonly kind: 'gaps'; readonly names: readonly string[]; readonly user: string; readonly role?: 'target' }
    | { readonly kind: 'not fitted'; readonly className: string; readonly operation: string }
    | { readonly kind: 'fitted before split' | 'fitted on test part'; readonly lesson: Lesson }
    | ({
          readonly kind: 'transformed differently';
          readonly className: string;
          readonly names: readonly string[];
      } & Mismatch)
    | { readonly kind: 'scored on training rows'; readonly className: string; readonly fit: Node };

export interface Finding {
    readonly problem: Problem;
    /** Whether the run is sure to fail. */
    readonly isCertain: boolean;
    /** Within the statement that was analysed. */
    readonly place: Node;
    /** Where the problem really lies, if that is outside the statement, such as in a segment. */
    readonly origin?: Node;
}
