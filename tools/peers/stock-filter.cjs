// Times one call of the stock CDK CLI's notice filter, as the CLI makes it, without Node's start or the loading of modules.
// Usage: node stock-filter.cjs FEED ASSEMBLY. Prints the time in ms and the matching issue numbers as JSON.
const fs = require('node:fs');
const path = require('node:path');

const library = path.dirname(require.resolve('@aws-cdk/toolkit-lib/package.json'));
/** @type {{ NoticesFilter: new (io: object) => { filter(options: object): Promise<{ notice: { issueNumber: number } }[]> } }} */
const { NoticesFilter } = require(path.join(library, 'lib/api/notices/filter.js'));

const quiet = async () => {};

async function main() {
  const [feed = '', outDir = ''] = process.argv.slice(2);
  const data = JSON.parse(fs.readFileSync(feed, 'utf8')).notices;
  const filter = new NoticesFilter({ notify: quiet, defaults: { trace: quiet, debug: quiet } });
  const start = performance.now();
  const found = await filter.filter({ data, cliVersion: '2.1104.0', outDir, bootstrappedEnvironments: [] });
  console.log(JSON.stringify({ ms: performance.now() - start, matches: found.map(match => match.notice.issueNumber) }));
}

void main();
