// Builds straight from the TypeScript sources, ours and those of the other workspaces. `tsc` only checks them.
module.exports = {
    resolve: { extensions: ['.ts', '...'] },
    module: {
        rules: [
            {
                test: /\.ts$/,
                loader: 'builtin:swc-loader',
                options: { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } },
            },
            { test: /\.svg$/, issuer: /\.ts$/, type: 'asset/source' },
        ],
    },
};
