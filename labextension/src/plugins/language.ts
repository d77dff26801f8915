import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { LANGUAGE_NAME } from '../client/kernels';
import { FILE_EXTENSIONS } from '../model/files';
import { tokenizer } from '../views/editor/tokenizer';
import { safeDsIcon } from '../views/icons';
import { PACKAGE } from './tokens';

const MIME_TYPE = 'text/x-safe-ds';

export const languagePlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:language`,
    description: 'Highlights and indents Safe-DS in cells, files and Markdown fences.',
    autoStart: true,
    requires: [IEditorLanguageRegistry],
    activate(app, languages: IEditorLanguageRegistry) {
        languages.addLanguage({
            name: LANGUAGE_NAME,
            displayName: 'Safe-DS',
            alias: ['safeds', 'sds', 'sdsstub'],
            mime: MIME_TYPE,
            extensions: FILE_EXTENSIONS.map((extension) => extension.slice(1)),
            support: new LanguageSupport(StreamLanguage.define(tokenizer)),
        });
        app.docRegistry.addFileType({
            name: LANGUAGE_NAME,
            displayName: 'Safe-DS File',
            extensions: FILE_EXTENSIONS,
            mimeTypes: [MIME_TYPE],
            icon: safeDsIcon,
        });
    },
};
