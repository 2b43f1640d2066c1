// The declarations of each public entry point, with every type that they refer to, by API Extractor.
// It brings its own TypeScript, since version 7 has no compiler API for it, and reads what the build has declared.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const compilerOptions = { target: 'es2023', module: 'nodenext', strict: true, skipLibCheck: true, types: [] };

function configure({ types, dir }, files, scratch) {
  const silent = { default: { logLevel: 'none' } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(dir, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: dir,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

/** The code alone: whether something has a comment is no change of the surface. */
function declarationsIn(report) {
  const code = report.slice(report.indexOf('```ts') + '```ts'.length, report.lastIndexOf('```'));
  return code
    .replace(/^ *\/\/ (@public(?! @deprecated)|\(undocumented\)|\(No @packageDocumentation).*\n/gm, '')
    .replace(/^import type /gm, 'import ')
    .trim();
}

/** The text for each entry point, in order. One program serves them all, so core is read once. */
export function typeReports(entryPoints) {
  const scratch = mkdtempSync(join(tmpdir(), 'thermolag-api-'));
  try {
    const files = entryPoints.map(({ types }) => types);
    const configs = entryPoints.map((entryPoint) => configure(entryPoint, files, scratch));
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });
    return configs.map((config, i) => {
      const faults = [];
      const messageCallback = (message) => {
        message.handled = true;
        if (message.logLevel === 'error') faults.push(message.formatMessageWithLocation(config.projectFolder));
      };
      Extractor.invoke(config, { compilerState, localBuild: true, messageCallback });
      if (faults.length > 0) throw new Error(`${entryPoints[i].specifier}: ${faults.join('\n')}`);
      return declarationsIn(readFileSync(join(scratch, 'report.api.md'), 'utf8'));
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
