// Tests images and neural networks, in an environment of their own because PyTorch takes several GB.
import { main, runAll } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async (pytestArguments) => {
    const environment = await setUp({ name: '.venv-torch', extras: ['torch', 'dev'] });
    const files = ['tests/stdlib/test_torch.py', 'tests/stdlib/test_every_call.py'];
    const pytest = [environment.python, ['-m', 'pytest', ...files, ...pytestArguments]];
    await runAll({ pytest }, { env: environment.variables });
});
