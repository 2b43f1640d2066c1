// The lines of a changelog. The default adds one for every change of a dependency, which buries a package's own.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.trim().replaceAll('\n', '\n  ')}`,
  getDependencyReleaseLine: async (_changesets, dependencies) =>
    dependencies.map(({ name, newVersion }) => `- Needs ${name} ${newVersion}.`).join('\n'),
};
