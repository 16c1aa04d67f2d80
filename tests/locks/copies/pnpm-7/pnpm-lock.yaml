lockfileVersion: 5.4

importers:

  .:
    specifiers: {}

  bare:
    specifiers:
      acme-old: 1.0.0
    dependencies:
      acme-old: 1.0.0

  clean:
    specifiers:
      acme-peer: 1.0.0
      aws-cdk: 2.1000.0
      aws-cdk-lib: 2.210.0
      constructs: 10.4.2
    dependencies:
      acme-peer: 1.0.0_aws-cdk-lib@2.210.0
      aws-cdk: 2.1000.0
      aws-cdk-lib: 2.210.0_constructs@10.4.2
      constructs: 10.4.2

  copy:
    specifiers:
      acme-patterns: 1.0.0
      aws-cdk-lib: 2.210.0
      constructs: 10.4.2
    dependencies:
      acme-patterns: 1.0.0_constructs@10.4.2
      aws-cdk-lib: 2.210.0_constructs@10.4.2
      constructs: 10.4.2

  linked:
    specifiers:
      aws-cdk-lib: 2.210.0
      constructs: 10.4.2
      copy: 1.0.0
    dependencies:
      aws-cdk-lib: 2.210.0_constructs@10.4.2
      constructs: 10.4.2
      copy: link:../copy

packages:

  /@acme/inner/1.0.0_constructs@10.4.2:
    resolution: {integrity: sha512-/UF3BsJwr+wCpQP14mjGlh93VCAQ3BeSxccRHmOccig5/WDXxFixNSlwCkq3NaVc2m4DpXSwEHi0k/TtLFL+Ng==}
    dependencies:
      aws-cdk-lib: 2.140.0_constructs@10.4.2
    transitivePeerDependencies:
      - constructs
    dev: false

  /acme-old/1.0.0:
    resolution: {integrity: sha512-Ndi0iunjucg7QyD7Q8r3pqNCo/DENB9OHfUS2Q4Bbr6CbO/u9xXu/usPuqDQlTnjkfytvJa+H1WhujtrRyw09Q==}
    dependencies:
      aws-cdk-lib: 2.100.0
    dev: false

  /acme-patterns/1.0.0_constructs@10.4.2:
    resolution: {integrity: sha512-c6XT4czKKFM5za3A9EQv+W90/4C6ficHm5EE/o4jV5HvQgJfT0HYROtEeBlJ9cNjPAHQi2t/9wvDcusf1jelyw==}
    dependencies:
      '@acme/inner': 1.0.0_constructs@10.4.2
    transitivePeerDependencies:
      - constructs
    dev: false

  /acme-peer/1.0.0_aws-cdk-lib@2.210.0:
    resolution: {integrity: sha512-wtGZv5fseqsraCLr2nGtk7+8qdgJgsFq3wle1yXhgS3LWh6Cg7HtvKd5jaImnaL1FizmKIjUmcBRjvab5Oif4w==}
    peerDependencies:
      aws-cdk-lib: ^2.0.0
    dependencies:
      aws-cdk-lib: 2.210.0_constructs@10.4.2
    dev: false

  /aws-cdk-lib/2.100.0:
    resolution: {integrity: sha512-Bh8ekmayKYw06dpdhTy+d6Jr4VsrJvwHj2mibNHjnson851hr0Twt1Y6H4Pd2rXJZH312pN5SFV5llib8MHoUA==}
    dev: false

  /aws-cdk-lib/2.140.0_constructs@10.4.2:
    resolution: {integrity: sha512-j50UMxs/fHUXHAzZ+M3LEHozJOK9HpBJ+WaxBHYzMN38Q2sQbrjVq3wP//7gXRZhc5eAfSc4D6jkQJTSKQju9Q==}
    peerDependencies:
      constructs: ^10.0.0
    dependencies:
      constructs: 10.4.2
    dev: false

  /aws-cdk-lib/2.210.0_constructs@10.4.2:
    resolution: {integrity: sha512-BjF6qZLr+6AEDFssHGl6AyH/iBX53LKs+QSnD/vfP4OXRBaKX5/pi5O+TBEKxgr2vSahZMuJj81rcEV6oPSG0Q==}
    peerDependencies:
      constructs: ^10.0.0
    dependencies:
      constructs: 10.4.2
    dev: false

  /aws-cdk/2.1000.0:
    resolution: {integrity: sha512-WkXaMNmbWQ/sSU9uX0YBlouTkOztbzSEi/x9V/tfCwMpMAhiYV/7mINGrbRmVUg/s6r9gWHVxjA3G/5rifrQFg==}
    dependencies:
      constructs: 3.4.0
    dev: false

  /constructs/10.4.2:
    resolution: {integrity: sha512-ftNVTmEicH/rdQ3VHdfhJtRvYdZLgAMTMev3p7bodumhBbWbvuAfyCyFv5pxmOicsvFPf3wz51ZXrQrXwYFpUw==}
    dev: false

  /constructs/3.4.0:
    resolution: {integrity: sha512-6b/IVPaDyuVjhd1ew6IQ4N3LJWOa7FF36HKEkrS2MRAdLbVuMe8lCyv85UU3AsEPgv11kKwgfNcG6bKaKpXNIg==}
    dev: false
