lockfileVersion: '9.0'

settings:
  autoInstallPeers: true
  excludeLinksFromLockfile: false

importers:

  .:
    devDependencies:
      cdk:
        specifier: 2.1100.0
        version: 2.1100.0

  apps/mail:
    dependencies:
      aws-cdk-lib:
        specifier: ~2.200.0
        version: 2.200.2(constructs@10.4.2)
      constructs:
        specifier: 10.4.2
        version: 10.4.2
      held:
        specifier: npm:aws-cdk-lib@~2.131.0
        version: aws-cdk-lib@2.131.0(constructs@10.4.2)

  apps/shop:
    dependencies:
      '@aws-cdk/aws-scheduler-alpha':
        specifier: '>=2.165.0-alpha.0 <=2.165.0-alpha.0'
        version: 2.165.0-alpha.0(aws-cdk-lib@2.165.0(constructs@10.4.2))(constructs@10.4.2)
      aws-cdk-lib:
        specifier: ~2.165.0
        version: 2.165.0(constructs@10.4.2)
      constructs:
        specifier: 10.4.2
        version: 10.4.2

packages:

  '@aws-cdk/asset-awscli-v1@2.2.237':
    resolution: {integrity: sha512-OlXylbXI52lboFVJBFLae+WB99qWmI121x/wXQHEMj2RaVNVbWE+OAHcDk2Um1BitUQCaTf9ki57B0Fuqx0Rvw==}

  '@aws-cdk/asset-awscli-v1@2.2.297':
    resolution: {integrity: sha512-8Fqkqn0ddOQoZHg3nTzwJ+ZZn9sogXy6G9JQO8lH3nbU8ZNSPXwfL+1yXFjwnchuL8AOfU5qrWaLl4JYcN40ZA==}

  '@aws-cdk/asset-kubectl-v20@2.1.4':
    resolution: {integrity: sha512-Ps2MkmjYgMyflagqQ4dgTElc7Vwpqj8spw8dQVFiSeaaMPsuDSNsPax3/HjuDuwqsmLdaCZc6umlxYLpL0kYDA==}

  '@aws-cdk/asset-node-proxy-agent-v6@2.1.3':
    resolution: {integrity: sha512-98We1QWfin9vtuuQtNFhIIAEWb8CreyYTAP0Vn8HqSBoNiFJM9nZgifJeQawT9Wq0NX1HCNFlxCyTccIrK1PSA==}

  '@aws-cdk/aws-scheduler-alpha@2.165.0-alpha.0':
    resolution: {integrity: sha512-mJnmy+EE1KjQMvdOXpK/hXOO01htHv79l0WH4TVNs61sJnTYKlX82sSZBlm+SpgC9AS8Iw71/GpqRDbAeTs0LA==}
    engines: {node: '>= 14.15.0'}
    peerDependencies:
      aws-cdk-lib: ^2.165.0
      constructs: ^10.0.0

  '@aws-cdk/cloud-assembly-schema@38.0.1':
    resolution: {integrity: sha512-KvPe+NMWAulfNVwY7jenFhzhuLhLqJ/OPy5jx7wUstbjnYnjRVLpUHPU3yCjXFE0J8cuJVdx95BJ4rOs66Pi9w==}
    bundledDependencies:
      - jsonschema
      - semver

  '@aws-cdk/cloud-assembly-schema@44.9.0':
    resolution: {integrity: sha512-zQ/CwW/CZ3Zcf2vdukBCHbZi8wwYuoVIRU7w6dWS7Y7wPuq7iWTWwQyujvH5YlDVMyH4mrgYa3f1lV2etTZLVQ==}
    engines: {node: '>= 18.0.0'}
    bundledDependencies:
      - jsonschema
      - semver

  aws-cdk-lib@2.131.0:
    resolution: {integrity: sha512-9XLgiTgY+q0S3K93VPeJO0chIN8BZwZ3aSrILvF868Dz+0NTNrD2m5M0xGK5Rw0uoJS+N+DvGaz/2hLAiVqcBw==}
    engines: {node: '>= 14.15.0'}
    peerDependencies:
      constructs: ^10.0.0
    bundledDependencies:
      - '@balena/dockerignore'
      - case
      - fs-extra
      - ignore
      - jsonschema
      - minimatch
      - punycode
      - semver
      - table
      - yaml
      - mime-types

  aws-cdk-lib@2.165.0:
    resolution: {integrity: sha512-jCIUcaNDhAO/Yxik29L2LJiXkZImbEOlw/dWwhlcIx1eJyxUW+IWuMbGjXEMg8/QH56FBA5TLkZpTTsRstHS/Q==}
    engines: {node: '>= 14.15.0'}
    peerDependencies:
      constructs: ^10.0.0
    bundledDependencies:
      - '@balena/dockerignore'
      - case
      - fs-extra
      - ignore
      - jsonschema
      - minimatch
      - punycode
      - semver
      - table
      - yaml
      - mime-types

  aws-cdk-lib@2.200.2:
    resolution: {integrity: sha512-ypmUePgHdl6yLhbdh7RS9ODpwqDSKH+P62tNLh3L7THb4653Io5+dduRcni3nMMnPBJ3dyegHSjAjrZuloeZZA==}
    engines: {node: '>= 14.15.0'}
    peerDependencies:
      constructs: ^10.0.0
    bundledDependencies:
      - '@balena/dockerignore'
      - case
      - fs-extra
      - ignore
      - jsonschema
      - minimatch
      - punycode
      - semver
      - table
      - yaml
      - mime-types

  aws-cdk@2.1100.0:
    resolution: {integrity: sha512-EadIbrhBodY6Sl+7ujTgZGCyUdcDpbWdDEqq9HsAtYW4CiB/Idu30O7mwITXCqiMAGreko/clMttVh/XfgEbJA==}
    engines: {node: '>= 18.0.0'}
    hasBin: true

  cdk@2.1100.0:
    resolution: {integrity: sha512-ZCRk7WpudoDDkbEDpNNJo0m1DEmgVHrbD9dUazpEl3YcMTFlc1r9zjej2w+BK/EheHCqSper3z60xdeajPaPEw==}
    engines: {node: '>= 18.0.0'}
    hasBin: true

  constructs@10.4.2:
    resolution: {integrity: sha512-wsNxBlAott2qg8Zv87q3eYZYgheb9lchtBfjHzzLHtXbttwSrHPs1NNQbBrmbb1YZvYg2+Vh0Dor76w4mFxJkA==}

  fsevents@2.3.2:
    resolution: {integrity: sha512-xiqMQR4xAeHTuB9uWm+fFRcIOgKBMiOBP+eXiyT7jsgVCq1bkVygt00oASowB7EdtpOHaaPgKt812P9ab+DDKA==}
    engines: {node: ^8.16.0 || ^10.6.0 || >=11.0.0}
    os: [darwin]

snapshots:

  '@aws-cdk/asset-awscli-v1@2.2.237': {}

  '@aws-cdk/asset-awscli-v1@2.2.297': {}

  '@aws-cdk/asset-kubectl-v20@2.1.4': {}

  '@aws-cdk/asset-node-proxy-agent-v6@2.1.3': {}

  '@aws-cdk/aws-scheduler-alpha@2.165.0-alpha.0(aws-cdk-lib@2.165.0(constructs@10.4.2))(constructs@10.4.2)':
    dependencies:
      aws-cdk-lib: 2.165.0(constructs@10.4.2)
      constructs: 10.4.2

  '@aws-cdk/cloud-assembly-schema@38.0.1': {}

  '@aws-cdk/cloud-assembly-schema@44.9.0': {}

  aws-cdk-lib@2.131.0(constructs@10.4.2):
    dependencies:
      '@aws-cdk/asset-awscli-v1': 2.2.297
      '@aws-cdk/asset-kubectl-v20': 2.1.4
      '@aws-cdk/asset-node-proxy-agent-v6': 2.1.3
      constructs: 10.4.2

  aws-cdk-lib@2.165.0(constructs@10.4.2):
    dependencies:
      '@aws-cdk/asset-awscli-v1': 2.2.297
      '@aws-cdk/asset-kubectl-v20': 2.1.4
      '@aws-cdk/asset-node-proxy-agent-v6': 2.1.3
      '@aws-cdk/cloud-assembly-schema': 38.0.1
      constructs: 10.4.2

  aws-cdk-lib@2.200.2(constructs@10.4.2):
    dependencies:
      '@aws-cdk/asset-awscli-v1': 2.2.237
      '@aws-cdk/asset-node-proxy-agent-v6': 2.1.3
      '@aws-cdk/cloud-assembly-schema': 44.9.0
      constructs: 10.4.2

  aws-cdk@2.1100.0:
    optionalDependencies:
      fsevents: 2.3.2

  cdk@2.1100.0:
    dependencies:
      aws-cdk: 2.1100.0

  constructs@10.4.2: {}

  fsevents@2.3.2:
    optional: true
