lockfileVersion: '9.0'

settings:
  autoInstallPeers: true
  excludeLinksFromLockfile: false

importers:

  .: {}

  bare:
    dependencies:
      acme-old:
        specifier: 1.0.0
        version: 1.0.0

  clean:
    dependencies:
      acme-peer:
        specifier: 1.0.0
        version: 1.0.0(aws-cdk-lib@2.210.0(constructs@10.4.2))
      aws-cdk:
        specifier: 2.1000.0
        version: 2.1000.0
      aws-cdk-lib:
        specifier: 2.210.0
        version: 2.210.0(constructs@10.4.2)
      constructs:
        specifier: 10.4.2
        version: 10.4.2

  copy:
    dependencies:
      acme-patterns:
        specifier: 1.0.0
        version: 1.0.0(constructs@10.4.2)
      aws-cdk-lib:
        specifier: 2.210.0
        version: 2.210.0(constructs@10.4.2)
      constructs:
        specifier: 10.4.2
        version: 10.4.2

  linked:
    dependencies:
      aws-cdk-lib:
        specifier: 2.210.0
        version: 2.210.0(constructs@10.4.2)
      constructs:
        specifier: 10.4.2
        version: 10.4.2
      copy:
        specifier: 1.0.0
        version: link:../copy

packages:

  '@acme/inner@1.0.0':
    resolution: {integrity: sha512-/UF3BsJwr+wCpQP14mjGlh93VCAQ3BeSxccRHmOccig5/WDXxFixNSlwCkq3NaVc2m4DpXSwEHi0k/TtLFL+Ng==}

  acme-old@1.0.0:
    resolution: {integrity: sha512-Ndi0iunjucg7QyD7Q8r3pqNCo/DENB9OHfUS2Q4Bbr6CbO/u9xXu/usPuqDQlTnjkfytvJa+H1WhujtrRyw09Q==}

  acme-patterns@1.0.0:
    resolution: {integrity: sha512-c6XT4czKKFM5za3A9EQv+W90/4C6ficHm5EE/o4jV5HvQgJfT0HYROtEeBlJ9cNjPAHQi2t/9wvDcusf1jelyw==}

  acme-peer@1.0.0:
    resolution: {integrity: sha512-wtGZv5fseqsraCLr2nGtk7+8qdgJgsFq3wle1yXhgS3LWh6Cg7HtvKd5jaImnaL1FizmKIjUmcBRjvab5Oif4w==}
    peerDependencies:
      aws-cdk-lib: ^2.0.0

  aws-cdk-lib@2.100.0:
    resolution: {integrity: sha512-Bh8ekmayKYw06dpdhTy+d6Jr4VsrJvwHj2mibNHjnson851hr0Twt1Y6H4Pd2rXJZH312pN5SFV5llib8MHoUA==}

  aws-cdk-lib@2.140.0:
    resolution: {integrity: sha512-j50UMxs/fHUXHAzZ+M3LEHozJOK9HpBJ+WaxBHYzMN38Q2sQbrjVq3wP//7gXRZhc5eAfSc4D6jkQJTSKQju9Q==}
    peerDependencies:
      constructs: ^10.0.0

  aws-cdk-lib@2.210.0:
    resolution: {integrity: sha512-BjF6qZLr+6AEDFssHGl6AyH/iBX53LKs+QSnD/vfP4OXRBaKX5/pi5O+TBEKxgr2vSahZMuJj81rcEV6oPSG0Q==}
    peerDependencies:
      constructs: ^10.0.0

  aws-cdk@2.1000.0:
    resolution: {integrity: sha512-WkXaMNmbWQ/sSU9uX0YBlouTkOztbzSEi/x9V/tfCwMpMAhiYV/7mINGrbRmVUg/s6r9gWHVxjA3G/5rifrQFg==}

  constructs@10.4.2:
    resolution: {integrity: sha512-ftNVTmEicH/rdQ3VHdfhJtRvYdZLgAMTMev3p7bodumhBbWbvuAfyCyFv5pxmOicsvFPf3wz51ZXrQrXwYFpUw==}

  constructs@3.4.0:
    resolution: {integrity: sha512-6b/IVPaDyuVjhd1ew6IQ4N3LJWOa7FF36HKEkrS2MRAdLbVuMe8lCyv85UU3AsEPgv11kKwgfNcG6bKaKpXNIg==}

snapshots:

  '@acme/inner@1.0.0(constructs@10.4.2)':
    dependencies:
      aws-cdk-lib: 2.140.0(constructs@10.4.2)
    transitivePeerDependencies:
      - constructs

  acme-old@1.0.0:
    dependencies:
      aws-cdk-lib: 2.100.0

  acme-patterns@1.0.0(constructs@10.4.2):
    dependencies:
      '@acme/inner': 1.0.0(constructs@10.4.2)
    transitivePeerDependencies:
      - constructs

  acme-peer@1.0.0(aws-cdk-lib@2.210.0(constructs@10.4.2)):
    dependencies:
      aws-cdk-lib: 2.210.0(constructs@10.4.2)

  aws-cdk-lib@2.100.0: {}

  aws-cdk-lib@2.140.0(constructs@10.4.2):
    dependencies:
      constructs: 10.4.2

  aws-cdk-lib@2.210.0(constructs@10.4.2):
    dependencies:
      constructs: 10.4.2

  aws-cdk@2.1000.0:
    dependencies:
      constructs: 3.4.0

  constructs@10.4.2: {}

  constructs@3.4.0: {}
