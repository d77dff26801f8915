/** In UTF-16 units. A list of 100,000 strings fits, and checking stays within seconds and a few hundred megabytes. */
export const MAX_TEXT_LENGTH = 5_000_000;

/** Brackets, lambdas and operands inside one another. The parser needs some forty stack frames for each. */
export const MAX_NESTING = 100;

/**
 * Levels of the tree: a chain adds one for each operator and two for each method call. Every later pass may recurse
 * over a tree, and so may Python's compiler over the generated code.
 */
export const MAX_DEPTH = 500;

/** Whoever reads further than this has opened something that is not Safe-DS. */
export const MAX_SYNTAX_DIAGNOSTICS = 100;
