/** A model must get its columns scaled and encoded as they were in training. */
import type { Node } from '../../syntax';
import { contentsOf, isNonNumeric, isNumeric } from '../frames';
import type { Contents, Frame } from '../frames';
import type { FittedModel } from '../knowledge';
import { mismatchOf } from '../lineage';
import type { Lesson } from '../rows';
import type { Use } from '../use';

const isRecoded = (column?: Contents): boolean => !!column?.lineage?.recodings.length;

/** A target may be text, so one of unknown type need not have been taken by a scaler. */
const isTraceable = (target: Contents): boolean => isNumeric(target) || !isRecoded(target);

/** Only a score reads the target. `leaked` has been reported, with the same remedy. */
export function checkRecodings(
    use: Use,
    { className, fit }: FittedModel,
    frame: Frame,
    place: Node,
    { isScored, leaked }: { isScored?: boolean; leaked?: Lesson } = {},
): void {
    if (!fit.features.some(isRecoded) && !isRecoded(fit.targetContents) && !frame.columns.some(isRecoded)) return;
    const pairs = fit.features
        .filter(({ isPrefix }) => !isPrefix)
        .map((trained) => ({
            name: trained.name,
            trained: trained as Contents,
            given: contentsOf(frame, trained.name),
        }))
        // Text among the features is an error of its own.
        .filter(({ given }) => !isNonNumeric(given));
    if (isScored && fit.target !== undefined && fit.targetContents) {
        const [trained, given] = [fit.targetContents, contentsOf(frame, fit.target)];
        if (isTraceable(trained) && isTraceable(given)) pairs.push({ name: fit.target, trained, given });
    }
    const found = pairs.flatMap(({ name, trained, given }) => {
        const mismatch = mismatchOf(trained.lineage, given.lineage);
        const isReported = leaked && mismatch?.trained && mismatch.given?.fit === leaked.fit;
        return mismatch && !isReported ? { name, ...mismatch } : [];
    });
    if (!found[0]) return;
    const { trained, given } = found[0];
    const names = found.filter((other) => other.trained === trained && other.given === given).map(({ name }) => name);
    use.report({ kind: 'transformed differently', className, names, trained, given }, place, false);
}
