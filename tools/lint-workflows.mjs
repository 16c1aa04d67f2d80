// Runs actionlint, which checks a workflow's expressions and untrusted input. action-validator checks its shape.
import { readFileSync } from 'node:fs';
import { createLinter } from 'actionlint';

const findings = await Promise.all(process.argv.slice(2).map(async file => (await createLinter())(readFileSync(file, 'utf8'), file)));

// This build of actionlint is older than the "vars" context, Ubuntu 24.04 and attestations.
const tooNew = /^(undefined variable "vars"|label "ubuntu-24\.04(-arm)?"|unknown permission scope "attestations")/;
for (const { file, line, column, message } of findings.flat().filter(finding => !tooNew.test(finding.message))) {
  console.log(`${file}:${line}:${column} ${message}`);
  process.exitCode = 1;
}
