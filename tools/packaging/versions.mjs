// What `changeset version` does, but for one rule.
import applyReleasePlan from '@changesets/apply-release-plan';
import assembleReleasePlan from '@changesets/assemble-release-plan';
import { read as readConfig } from '@changesets/config';
import readChangesets from '@changesets/read';
import { getPackagesSync } from '@manypkg/get-packages';

/**
 * Changesets gives a package a major version when its peer leaves its range, so that a minor change of core 0.x would
 * take every method to 1.0.0. All packages share one version, and so the plan can count peers as plain dependencies.
 */
function withoutPeers({ dir, packageJson: { peerDependencies, ...manifest } }) {
  return { dir, packageJson: { ...manifest, dependencies: { ...manifest.dependencies, ...peerDependencies } } };
}

/** Turns the changesets into versions and changelogs, and removes them. Gives their number. */
export async function applyChangesets(workspace) {
  const packages = getPackagesSync(workspace);
  const config = await readConfig(workspace, packages);
  const changesets = await readChangesets(workspace);
  const planned = { ...packages, packages: packages.packages.map(withoutPeers) };
  await applyReleasePlan(assembleReleasePlan(changesets, planned, config, undefined), packages, config);
  return changesets.length;
}
