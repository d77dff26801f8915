import { Notification } from '@jupyterlab/apputils';
import { RequestError } from '../client/channel';

const READING_TIME_MS = 6000;

export function tellUser(message: string): void {
    Notification.info(message.replaceAll('`', ''), { autoClose: READING_TIME_MS });
}

/** Does what the user asked for. If the kernel refuses, the user is told why. */
export async function explainingRefusal(action: () => Promise<unknown>): Promise<void> {
    try {
        await action();
    } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        tellUser(error.message);
    }
}
