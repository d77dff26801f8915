import { main } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async () => {
    await setUp();
    console.log('Everything is set up. `npm start` opens JupyterLab.');
});
