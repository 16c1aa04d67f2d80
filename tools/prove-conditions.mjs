// Synthesizes the apps of condition-apps.mjs with affected releases, and holds the client's verdicts against what they should be.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { proofs } from './condition-apps.mjs';

const feed = resolve('data/notices.json');
const scratch = mkdtempSync(join(tmpdir(), 'prove-conditions-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Returns the folder of a project that has the release. @param {string} release @param {string} [v1Module] */
function install(release, v1Module) {
  const folder = resolve(process.env.CDK_RELEASES ?? scratch, release);
  const packages = release.startsWith('1.') ? ['@aws-cdk/core', `@aws-cdk/${v1Module}`] : ['aws-cdk-lib'];
  if (!packages.every(name => existsSync(join(folder, 'node_modules', name)))) {
    mkdirSync(folder, { recursive: true });
    const options = ['--prefix', folder, '--save-exact', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', ...options, ...packages.map(name => `${name}@${release}`)], { stdio: 'inherit' });
  }
  return folder;
}

/** Returns the folder of the cloud assembly. @param {string} project @param {number} index @param {string} app */
function synthesize(project, index, app) {
  const assembly = mkdtempSync(join(scratch, 'cdk.out-'));
  const env = { PATH: process.env.PATH, CDK_OUTDIR: assembly, CDK_DISABLE_CLI_TELEMETRY: 'true' };
  execFileSync(process.execPath, [resolve('tools/condition-apps.mjs'), String(index), app], { cwd: project, env });
  return assembly;
}

/** @param {number} number @param {string} feedFile @param {string} project @param {string} assembly */
function isShown(number, feedFile, project, assembly) {
  const options = ['--feed', feedFile, '--project', project, '--assembly', assembly, '--format', 'json'];
  /** @type {{ notices: { issueNumber: number }[] }} */
  const report = JSON.parse(execFileSync('dist/notices', ['list', ...options], { encoding: 'utf8' }));
  return report.notices.some(notice => notice.issueNumber === number);
}

// Without its conditions the feed must warn every app, or an unaffected one would prove nothing.
/** @type {{ notices: { issueNumber: number }[] }} */
const content = JSON.parse(readFileSync(feed, 'utf8'));
const plainFeed = join(scratch, 'without-where.json');
writeFileSync(plainFeed, JSON.stringify(content, (key, value) => (key === 'where' ? undefined : value)));

for (const notice of content.notices) {
  if (JSON.stringify(notice).includes('"where":') && !proofs.some(proof => proof.notice === notice.issueNumber)) {
    console.log(`FAIL ${notice.issueNumber} has a condition, and no apps in tools/condition-apps.mjs`);
    process.exitCode = 1;
  }
}

const asked = process.argv.slice(2).map(Number);
const unknown = asked.find(number => !proofs.some(proof => proof.notice === number));
if (unknown !== undefined) {
  throw new Error(`Notice ${unknown} has no apps in tools/condition-apps.mjs.`);
}

for (const [index, proof] of proofs.entries()) {
  const number = proof.notice;
  if (asked.length > 0 && !asked.includes(number)) {
    continue;
  }

  for (const release of proof.releases) {
    const project = install(release, proof.v1Module);
    for (const app of Object.keys({ ...proof.affected, ...proof.unaffected })) {
      const assembly = synthesize(project, index, app);
      const shown = isShown(number, feed, project, assembly);
      const isAffected = app in proof.affected;
      const isRight = shown === isAffected && isShown(number, plainFeed, project, assembly);
      console.log(`${isRight ? 'ok  ' : 'FAIL'} ${number} on ${release}, ${app}: ${shown ? 'shown' : 'hidden'}`);
      if (!isRight) {
        process.exitCode = 1;
      }
    }
  }
}
