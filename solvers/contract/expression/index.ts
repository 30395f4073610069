export * as algebra from './algebra.js';
export { compile, constantValue, dependsOn, isZero, type Compiled } from './compile.js';
export { derivative } from './derivative.js';
export { parse } from './parse.js';
export { print, toExpression } from './print.js';
export { childrenOf, substitute, variablesIn, type Expression, type Tree } from './tree.js';
