import layers from './layers.json' with { type: 'json' };

const layerRules = layers.flatMap((row, i) =>
  row.map((folder) => ({
    name: `${folder}-imports-only-earlier-layers`,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...layers.slice(0, i).flat()].join('|')})/` },
  })),
);

export default {
  forbidden: [
    ...layerRules,
    {
      name: 'only-cli-uses-node',
      severity: 'error',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    { name: 'imports-resolve', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
