import { argumentRules } from './calls/arguments';
import { calleeRules } from './calls/callees';
import { expressionRules } from './code/expressions';
import { lookalikeRules } from './code/lookalikes';
import { statementRules } from './code/statements';
import { dataRules } from './data';
import { boundRules } from './declarations/bounds';
import { constantRules } from './declarations/constants';
import { signatureRules } from './declarations/signatures';
import { maturityRules } from './maturity';
import { moduleRules } from './modules';
import { nameRules } from './names';
import type { Topic } from './rule';
import { annotationRules } from './stubs/annotations';
import { inheritanceRules } from './stubs/inheritance';
import { purityRules } from './stubs/purity';
import { pythonRules } from './stubs/python';
import { typeParameterRules } from './stubs/type-parameters';
import { styleRules } from './style';
import { typeRules } from './types';

/** In the order of the documentation: what a notebook meets, then what only files and stubs do. */
export const topics: readonly Topic[] = [
    nameRules,
    argumentRules,
    calleeRules,
    typeRules,
    expressionRules,
    statementRules,
    lookalikeRules,
    dataRules,
    signatureRules,
    constantRules,
    boundRules,
    moduleRules,
    maturityRules,
    purityRules,
    annotationRules,
    pythonRules,
    inheritanceRules,
    typeParameterRules,
    styleRules,
];
