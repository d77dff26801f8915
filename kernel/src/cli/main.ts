import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { EXIT, Misuse, parserOptionsOf, type Command, type ExitCode, type Invocation } from './command';
import { COMMANDS } from './commands';
import { generalHelp, helpFor } from './help';
import { complain, print } from './terminal';

export async function main([name, ...rest]: readonly string[], bundleFolder: string): Promise<ExitCode> {
    if (name === undefined) {
        print('stderr', generalHelp());
        return EXIT.misuse;
    }
    if (name === '--version' || name === '-V') return answer([`safeds ${version}`]);
    if (name === '--help' || name === '-h' || name === 'help') {
        return answer(Object.hasOwn(COMMANDS, rest[0]) ? helpFor(rest[0], COMMANDS[rest[0]]) : generalHelp());
    }

    try {
        if (!Object.hasOwn(COMMANDS, name)) {
            throw new Misuse(`There is no command \`${name}\`. The commands are ${Object.keys(COMMANDS).join(', ')}.`);
        }
        const command = COMMANDS[name];
        const invocation = { ...parse(name, command, rest), bundleFolder };
        return invocation.flags.has('help') ? answer(helpFor(name, command)) : await command.run(invocation);
    } catch (error) {
        if (!(error instanceof Misuse)) throw error;
        complain(error.message);
        return EXIT.misuse;
    }
}

function answer(lines: readonly string[]): ExitCode {
    print('stdout', lines);
    return EXIT.success;
}

/** Parses leniently and then judges, since Node's own messages speak to programmers. */
function parse(name: string, command: Command, args: readonly string[]): Omit<Invocation, 'bundleFolder'> {
    const options = parserOptionsOf(command);
    const { positionals, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
    const flags = new Set<string>();
    const values: Record<string, string> = {};
    for (const token of tokens) {
        if (token.kind !== 'option') continue;
        const fail = (fault: string): never => {
            throw new Misuse(`The option \`${token.rawName}\` ${fault}. See \`safeds ${name} --help\`.`);
        };
        if (token.name !== 'help' && !Object.hasOwn(command.options, token.name)) fail('does not exist');
        if (command.options[token.name]?.value) {
            values[token.name] = token.value && !token.value.startsWith('--') ? token.value : fail('needs a value');
        } else {
            flags.add(token.value === undefined ? token.name : fail('takes no value'));
        }
    }
    return { operands: positionals, flags, values };
}
