/**
 * The syntax tree. It holds no meaning and never changes after parsing. Broken input still gives a tree:
 * an absent expression is a `Missing` node, and an absent name is a `Name` with empty text.
 */

/** UTF-16 offsets into a document's text; `end` is exclusive. */
export interface Range {
    readonly start: number;
    readonly end: number;
}

interface Base<Kind extends string> extends Range {
    readonly kind: Kind;
    /** Undefined for a module only. */
    readonly parent: Node | undefined;
    readonly module: Module;
    /** Its place in the order of its module. */
    readonly ordinal: number;
}

/** `text` is without the `^` escape; the range includes it. */
export interface Name extends Range {
    readonly text: string;
}

/** A declaration's range starts at its first annotation call. */
interface Declared<Kind extends string> extends Base<Kind> {
    readonly name: Name;
    readonly annotations: readonly AnnotationCall[];
}

export interface Visibility extends Range {
    readonly level: 'internal' | 'private';
}

interface Member<Kind extends string> extends Declared<Kind> {
    readonly visibility: Visibility | undefined;
}

/** The range includes the brackets; for a `where` list, the keyword too. */
interface ListOf<Kind extends string, Item> extends Base<Kind> {
    readonly items: readonly Item[];
}

// Files and cells

export interface Module extends Base<'Module'> {
    readonly annotations: readonly AnnotationCall[];
    /** The whole dotted name. */
    readonly packageName: Name | undefined;
    readonly imports: readonly Import[];
    readonly members: readonly ModuleMember[];
    /** Statements outside any pipeline; only a cell has them. */
    readonly statements: readonly Statement[];
    readonly order: NodeOrder;
}

/** The tree laid flat, so that a pass over it is a loop. Both lists are indexed by ordinal. */
export interface NodeOrder {
    /** Parents first, in text order. */
    readonly nodes: readonly Node[];
    /** The ordinal of the first node that is not below this one. */
    readonly ends: readonly number[];
}

export interface Import extends Base<'Import'> {
    readonly packageName: Name;
    /** Undefined for `import *`. */
    readonly declarations: readonly ImportedDeclaration[] | undefined;
}

export interface ImportedDeclaration extends Base<'ImportedDeclaration'> {
    readonly target: Name;
    readonly alias: Name | undefined;
}

// Declarations

export interface Pipeline extends Member<'Pipeline'> {
    readonly body: Block;
}

export interface Segment extends Member<'Segment'> {
    readonly parameters: ParameterList;
    readonly results: ResultList | undefined;
    readonly constraints: ConstraintList | undefined;
    readonly body: Block;
}

export interface TypeAlias extends Member<'TypeAlias'> {
    readonly type: TypeNode | undefined;
}

export interface Class extends Member<'Class'> {
    readonly typeParameters: TypeParameterList | undefined;
    /** Undefined if the class has no constructor. */
    readonly parameters: ParameterList | undefined;
    readonly parentTypes: readonly TypeNode[];
    readonly constraints: ConstraintList | undefined;
    readonly body: ClassBody | undefined;
}

export interface Enum extends Member<'Enum'> {
    readonly body: EnumBody | undefined;
}

export interface EnumVariant extends Declared<'EnumVariant'> {
    readonly parameters: ParameterList | undefined;
    readonly constraints: ConstraintList | undefined;
}

export interface Fun extends Member<'Fun'> {
    readonly isStatic: boolean;
    readonly typeParameters: TypeParameterList | undefined;
    readonly parameters: ParameterList;
    readonly results: ResultList | undefined;
    readonly constraints: ConstraintList | undefined;
}

export interface Attribute extends Member<'Attribute'> {
    readonly isStatic: boolean;
    readonly type: TypeNode | undefined;
}

export interface Annotation extends Member<'Annotation'> {
    readonly parameters: ParameterList | undefined;
    readonly constraints: ConstraintList | undefined;
}

export interface AnnotationCall extends Base<'AnnotationCall'> {
    readonly target: Name;
    readonly arguments: ArgumentList | undefined;
}

export interface Parameter extends Declared<'Parameter'> {
    readonly constKeyword: Range | undefined;
    readonly type: TypeNode | undefined;
    readonly defaultValue: Expression | undefined;
}

export interface Result extends Declared<'Result'> {
    readonly type: TypeNode | undefined;
}

export interface TypeParameter extends Declared<'TypeParameter'> {
    readonly variance: (Range & { readonly keyword: 'in' | 'out' }) | undefined;
    readonly upperBound: TypeNode | undefined;
    readonly defaultType: TypeNode | undefined;
}

export type ComparisonOperator = '<' | '<=' | '>=' | '>';

export interface Constraint extends Base<'Constraint'> {
    readonly target: Name;
    readonly operator: ComparisonOperator;
    readonly bound: Expression;
    readonly message: Expression | undefined;
}

export type ParameterList = ListOf<'ParameterList', Parameter>;
/** The range starts at the arrow. */
export type ResultList = ListOf<'ResultList', Result>;
export type TypeParameterList = ListOf<'TypeParameterList', TypeParameter>;
export type ConstraintList = ListOf<'ConstraintList', Constraint>;
export type ClassBody = ListOf<'ClassBody', ClassMember>;
export type EnumBody = ListOf<'EnumBody', EnumVariant>;
export type ArgumentList = ListOf<'ArgumentList', Argument>;
export type TypeArgumentList = ListOf<'TypeArgumentList', TypeArgument>;
export type Block = ListOf<'Block', Statement>;

// Statements: their ranges include the semicolon

export interface Assignment extends Base<'Assignment'> {
    readonly assignees: readonly Assignee[];
    readonly expression: Expression;
}

export interface OutputStatement extends Base<'OutputStatement'> {
    readonly expression: Expression;
}

export interface ExpressionStatement extends Base<'ExpressionStatement'> {
    readonly expression: Expression;
}

/** `val name` */
export type Placeholder = Declared<'Placeholder'>;
/** `yield name` in a block lambda, which declares a result. */
export type LambdaResult = Declared<'LambdaResult'>;
export type Wildcard = Base<'Wildcard'>;

/** `yield name` anywhere else, which refers to a result of the segment. */
export interface Yield extends Base<'Yield'> {
    readonly target: Name;
}

// Expressions

export interface Literal extends Base<'Literal'> {
    /** An `Int` is a bigint, a `Float` a number. */
    readonly value: bigint | number | string | boolean | null;
}

export interface Template extends Base<'Template'> {
    /** Texts and expressions in order. It starts and ends with a text; `{ }` gives two texts in a row. */
    readonly parts: readonly (TemplateText | Expression)[];
}

/** The range includes the backtick or brace on each side. */
export interface TemplateText extends Base<'TemplateText'> {
    readonly value: string;
}

export type ListLiteral = ListOf<'ListLiteral', Expression>;
export type MapLiteral = ListOf<'MapLiteral', MapEntry>;

export interface MapEntry extends Base<'MapEntry'> {
    readonly key: Expression;
    readonly value: Expression;
}

export interface Reference extends Base<'Reference'> {
    readonly target: Name;
}

export interface Call extends Base<'Call'> {
    readonly receiver: Expression;
    readonly isNullSafe: boolean;
    readonly arguments: ArgumentList;
}

export interface Argument extends Base<'Argument'> {
    readonly target: Name | undefined;
    readonly value: Expression;
}

export interface IndexedAccess extends Base<'IndexedAccess'> {
    readonly receiver: Expression;
    readonly isNullSafe: boolean;
    readonly index: Expression;
}

export interface MemberAccess extends Base<'MemberAccess'> {
    readonly receiver: Expression;
    readonly isNullSafe: boolean;
    readonly member: Reference;
}

export type InfixOperator =
    ComparisonOperator | ('or' | 'and' | '==' | '!=' | '===' | '!==' | '+' | '-' | '*' | '/' | '%' | '?:');

export interface Infix extends Base<'Infix'> {
    readonly left: Expression;
    readonly operator: InfixOperator;
    readonly operatorRange: Range;
    readonly right: Expression;
}

export interface Prefix extends Base<'Prefix'> {
    readonly operator: 'not' | '-';
    readonly operand: Expression;
}

export interface Cast extends Base<'Cast'> {
    readonly expression: Expression;
    readonly type: TypeNode | undefined;
}

export interface Parenthesized extends Base<'Parenthesized'> {
    readonly expression: Expression;
}

export interface ExpressionLambda extends Base<'ExpressionLambda'> {
    readonly parameters: ParameterList;
    readonly result: Expression;
}

export interface BlockLambda extends Base<'BlockLambda'> {
    readonly parameters: ParameterList;
    readonly body: Block;
}

export type This = Base<'This'>;
export type Unknown = Base<'Unknown'>;
/** Stands where the parser has reported an error, so nothing else should complain about it. */
export type Missing = Base<'Missing'>;

// Types

export interface NamedType extends Base<'NamedType'> {
    readonly target: Name;
    readonly typeArguments: TypeArgumentList | undefined;
    readonly isNullable: boolean;
}

export interface TypeArgument extends Base<'TypeArgument'> {
    readonly target: Name | undefined;
    readonly type: TypeNode;
}

export interface MemberType extends Base<'MemberType'> {
    readonly receiver: TypeNode;
    readonly member: NamedType;
}

export interface CallableType extends Base<'CallableType'> {
    readonly parameters: ParameterList;
    readonly results: ResultList;
}

export interface LiteralType extends Base<'LiteralType'> {
    readonly literals: readonly Expression[];
}

export interface UnionType extends Base<'UnionType'> {
    readonly typeArguments: TypeArgumentList;
}

export type UnknownType = Base<'UnknownType'>;

// Groups

export type ClassMember = Class | Enum | Fun | Attribute;
export type ModuleMember = ClassMember | Pipeline | Segment | TypeAlias | Annotation;
export type Declaration = ModuleMember | EnumVariant | Parameter | Result | TypeParameter | Placeholder | LambdaResult;
export type Lambda = ExpressionLambda | BlockLambda;
export type Callable = Annotation | Class | EnumVariant | Fun | Segment | Lambda | CallableType;
export type Statement = Assignment | OutputStatement | ExpressionStatement;
export type Assignee = Placeholder | LambdaResult | Yield | Wildcard;
export type TypeNode = NamedType | MemberType | CallableType | LiteralType | UnionType | UnknownType;

export type Expression =
    | (Literal | Template | ListLiteral | MapLiteral | Reference | This | Unknown | Missing)
    | (Call | IndexedAccess | MemberAccess | Infix | Prefix | Cast | Parenthesized | Lambda);

/** The nodes whose `target` refers to a declaration. */
export type Referrer =
    Reference | NamedType | AnnotationCall | ImportedDeclaration | Yield | Constraint | Argument | TypeArgument;

export type Node =
    | (Module | Import | Declaration | Statement | Assignee | Expression | TypeNode | Referrer)
    | (TemplateText | MapEntry | Block | ClassBody | EnumBody)
    | (ParameterList | ResultList | TypeParameterList | ConstraintList | ArgumentList | TypeArgumentList);

export type NodeKind = Node['kind'];
export type NodeOf<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;
