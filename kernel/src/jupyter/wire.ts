import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import * as v from 'valibot';

export const PROTOCOL_VERSION = '5.5';

const DELIMITER = Buffer.from('<IDS|MSG>');
/** As many as jupyter_client remembers. */
const REMEMBERED_SIGNATURES = 2 ** 16;

export type Frames = (Buffer | string)[];

export interface Request {
    type: string;
    content: unknown;
    metadata: unknown;
    identities: Buffer[];
    /** As received, to be sent back as the parent header. */
    header: Buffer;
}

const header = v.object({ msg_type: v.string() });

/** Turns messages into signed frames and back. */
export class Wire {
    private readonly session = randomUUID();
    private readonly algorithm: string;
    private readonly seenSignatures = new Set<string>();
    private sentCount = 0;

    constructor(
        private readonly key: string,
        scheme: string,
    ) {
        this.algorithm = scheme.slice('hmac-'.length);
    }

    /** Throws with the reason if the frames are not an authentic message. */
    decode(frames: Buffer[]): Request {
        const start = frames.findIndex((frame) => frame.equals(DELIMITER));
        const [signature, ...parts] = frames.slice(start + 1, start + 6);
        if (start < 0 || parts.length < 4) throw new Error('frames are missing');
        if (this.key) this.authenticate(signature, parts);

        const [head, , metadata, content] = parts.map((part): unknown => JSON.parse(part.toString()));
        const type = v.parse(header, head).msg_type;
        return { type, content, metadata, identities: frames.slice(0, start), header: parts[0] };
    }

    /** `content` is JSON text. */
    encode(route: Frames, type: string, content: string, parent?: Request): Frames {
        const head = {
            msg_id: `${this.session}_${this.sentCount++}`,
            session: this.session,
            username: 'kernel',
            date: new Date().toISOString(),
            msg_type: type,
            version: PROTOCOL_VERSION,
        };
        const parts = [JSON.stringify(head), parent?.header ?? '{}', '{}', content];
        return [...route, DELIMITER, this.key ? this.sign(parts) : '', ...parts];
    }

    private authenticate(signature: Buffer, parts: Buffer[]): void {
        const expected = this.sign(parts);
        if (signature.length !== expected.length || !timingSafeEqual(signature, Buffer.from(expected))) {
            throw new Error('its signature is wrong');
        }
        if (this.seenSignatures.has(expected)) throw new Error('it is a replay');

        this.seenSignatures.add(expected);
        if (this.seenSignatures.size > REMEMBERED_SIGNATURES) {
            const [oldest] = this.seenSignatures;
            this.seenSignatures.delete(oldest);
        }
    }

    private sign(parts: Frames): string {
        const hmac = createHmac(this.algorithm, this.key);
        for (const part of parts) hmac.update(part);
        return hmac.digest('hex');
    }
}
