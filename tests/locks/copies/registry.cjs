// Serves made-up packages on loopback, and prints its address. They hold nothing but their manifests.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const http = require('node:http');

const manifests = [
  { name: 'aws-cdk-lib', version: '2.210.0', peerDependencies: { constructs: '^10.0.0' } },
  { name: 'aws-cdk-lib', version: '2.140.0', peerDependencies: { constructs: '^10.0.0' } },
  { name: 'aws-cdk-lib', version: '2.100.0' },
  { name: 'constructs', version: '10.4.2' },
  { name: 'constructs', version: '3.4.0' },
  { name: 'aws-cdk', version: '2.1000.0', dependencies: { constructs: '3.4.0' } },
  { name: 'acme-patterns', version: '1.0.0', dependencies: { '@acme/inner': '^1.0.0' } },
  { name: '@acme/inner', version: '1.0.0', dependencies: { 'aws-cdk-lib': '~2.140.0' } },
  { name: 'acme-peer', version: '1.0.0', peerDependencies: { 'aws-cdk-lib': '^2.0.0' } },
  { name: 'acme-old', version: '1.0.0', dependencies: { 'aws-cdk-lib': '2.100.0' } },
];
const tarballs = new Map();
const documents = new Map();

const server = http.createServer((request, response) => {
  const path = decodeURIComponent(request.url ?? '');
  response.statusCode = tarballs.has(path) || documents.has(path) ? 200 : 404;
  response.end(tarballs.get(path) ?? JSON.stringify(documents.get(path) ?? {}));
});

server.listen(0, '127.0.0.1', () => {
  const address = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
  fs.mkdirSync('package', { recursive: true });
  for (const manifest of manifests) {
    const { name, version } = manifest;
    fs.writeFileSync('package/package.json', JSON.stringify(manifest));
    const tarball = execFileSync('tar', ['czf', '-', 'package']);
    const path = `/${name}/-/${name.split('/').pop()}-${version}.tgz`;
    const dist = { tarball: address + path, integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}` };
    const document = documents.get(`/${name}`) ?? { name, versions: {}, time: {}, 'dist-tags': { latest: version } };
    document.versions[version] = { ...manifest, dist };
    document.time[version] = '2024-01-01T00:00:00Z';
    documents.set(`/${name}`, document);
    tarballs.set(path, tarball);
  }

  console.log(address);
});
