// Apps that each "where" of data/notices.json must warn, and apps that it must not. prove-conditions.mjs runs them.
// As a program it synthesizes one, with the CDK of the working folder: node condition-apps.mjs INDEX_OF_PROOF APP
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {(stack: any) => unknown} App */
/** @typedef {Record<string, App>} Apps */
/** @typedef {{ notice: number, releases: string[], v1Module?: string, affected: Apps, unaffected?: Apps }} Proof */

const isV1 = existsSync('node_modules/@aws-cdk/core');
const load = createRequire(resolve('package.json'));

/** A module of the CDK, such as "aws-s3". @param {string} name */
const cdk = name => load(isV1 ? `@aws-cdk/${name}` : `aws-cdk-lib/${name}`.replace(/\/core$/, ''));

/** @param {any} stack @param {string} kind @param {boolean} [encrypted] */
function buildProject(stack, kind, encrypted) {
  const codebuild = cdk('aws-codebuild');
  const logging = { s3: { bucket: new (cdk('aws-s3').Bucket)(stack, 'Logs'), encrypted } };
  return new codebuild[kind](stack, 'Build', { buildSpec: codebuild.BuildSpec.fromObject({ version: '0.2' }), logging });
}

/** @param {any} stack */
function role(stack) {
  const iam = cdk('aws-iam');
  return new iam.Role(stack, 'Role', { assumedBy: new iam.ServicePrincipal('sqs.amazonaws.com') });
}

/** An aspect gives all a boundary, and the CDK's own way gives one of them another. @param {any} stack @param {any} principal */
function overrideBoundary(stack, principal) {
  const iam = cdk('aws-iam');
  const wide = 'arn:aws:iam::aws:policy/Wide';
  /** @param {any} node */
  const visit = node => node === principal.node.defaultChild && node.addPropertyOverride('PermissionsBoundary', wide);
  cdk('core').Aspects.of(stack).add({ visit });
  iam.PermissionsBoundary.of(principal).apply(iam.ManagedPolicy.fromAwsManagedPolicyName('Narrow'));
}

/** @param {any} stack */
const poolClient = stack => new (cdk('aws-cognito').UserPool)(stack, 'Pool').addClient('Client', { generateSecret: true });

/** @param {any} stack @param {string[]} [thumbprints] */
const oidcProvider = (stack, thumbprints) =>
  new (cdk('aws-iam').OpenIdConnectProvider)(stack, 'Provider', { url: 'https://example.com', thumbprints });

/** @param {any} stack @param {string} event @param {string} name @param {string} [resourceType] */
function sdkCall(stack, event, name, resourceType) {
  const { AwsCustomResource, AwsCustomResourcePolicy, PhysicalResourceId } = cdk('custom-resources');
  const call = { service: 'SSM', action: 'getParameter', parameters: { Name: name }, physicalResourceId: PhysicalResourceId.of('id') };
  const policy = AwsCustomResourcePolicy.fromSdkCalls({ resources: ['*'] });
  return new AwsCustomResource(stack, 'Call', { [event]: call, policy, resourceType });
}

/** @param {any} stack */
function providerFramework(stack) {
  const handler = cdk('aws-lambda').Function.fromFunctionName(stack, 'Handler', 'handler');
  const { serviceToken } = new (cdk('custom-resources').Provider)(stack, 'Provider', { onEventHandler: handler });
  return new (cdk('core').CustomResource)(stack, 'Custom', { serviceToken });
}

/** A rule with a queue for its first target. @param {any} stack @param {string} [region] */
function queueRule(stack, region) {
  const regional = new (cdk('core').Stack)(stack.node.root, 'Regional', { env: { region } });
  const events = cdk('aws-events');
  const targets = [new (cdk('aws-events-targets').SqsQueue)(new (cdk('aws-sqs').Queue)(regional, 'Queue'))];
  return new events.Rule(regional, 'Rule', { schedule: events.Schedule.expression('rate(1 day)'), targets });
}

/** @param {any} stack @param {string} [region] */
function taskRule(stack, region) {
  const ecs = cdk('aws-ecs');
  const rule = queueRule(stack, region);
  const taskDefinition = new ecs.FargateTaskDefinition(rule.stack, 'Task');
  taskDefinition.addContainer('Main', { image: ecs.ContainerImage.fromRegistry('busybox') });
  rule.addTarget(new (cdk('aws-events-targets').EcsTask)({ cluster: new ecs.Cluster(rule.stack, 'Cluster'), taskDefinition }));
}

/** The releases are the ends of the notice's ranges. @type {Proof[]} */
export const proofs = [
  {
    notice: 37761,
    // The range starts at 1.75.0, whose tree names no classes.
    releases: ['1.91.0', '1.204.0', '2.0.0', '2.252.0'],
    v1Module: 'aws-codebuild',
    affected: {
      'encrypted is true': stack => buildProject(stack, 'Project', true),
      'encrypted is false': stack => buildProject(stack, 'Project', false),
      "a pipeline's project": stack => buildProject(stack, 'PipelineProject', true),
    },
    unaffected: { 'encrypted is left out': stack => buildProject(stack, 'Project') },
  },
  {
    notice: 34132,
    releases: ['2.172.0', '2.189.0'],
    affected: {
      "a role's boundary": stack => overrideBoundary(stack, role(stack)),
      "a user's boundary": stack => overrideBoundary(stack, new (cdk('aws-iam').User)(stack, 'User')),
    },
    unaffected: { 'no boundary': role },
  },
  {
    notice: 33983,
    releases: ['2.37.0', '2.186.0'],
    affected: {
      'the secret is read': stack => poolClient(stack).userPoolClientSecret,
      'in a nested stack': stack => poolClient(new (cdk('core').NestedStack)(stack, 'Nested')).userPoolClientSecret,
    },
    unaffected: { 'the secret is not read': poolClient },
  },
  {
    notice: 32920,
    releases: ['2.0.0', '2.176.0'],
    affected: {
      'no thumbprints': stack => oidcProvider(stack),
      'an empty list': stack => oidcProvider(stack, []),
    },
    unaffected: { 'a thumbprint': stack => oidcProvider(stack, ['a'.repeat(40)]) },
  },
  {
    // Early releases give this provider a fixed thumbprint.
    notice: 32920,
    releases: ['2.176.0'],
    affected: { "EKS's provider": stack => new (cdk('aws-eks').OpenIdConnectProvider)(stack, 'Provider', { url: 'https://example.com' }) },
  },
  {
    notice: 29949,
    releases: ['2.138.0', '2.144.0'],
    affected: {
      'a call on create': stack => sdkCall(stack, 'onCreate', 'name'),
      'a call on update, with a token': stack => sdkCall(stack, 'onUpdate', stack.stackId),
      'a call on delete, with a type of its own': stack => sdkCall(stack, 'onDelete', 'name', 'Custom::Mine'),
    },
    unaffected: { 'only the provider framework': providerFramework },
  },
  {
    notice: 29610,
    releases: ['2.132.0'],
    affected: {
      'a task in China': stack => taskRule(stack, 'cn-north-1'),
      'a task in GovCloud': stack => taskRule(stack, 'us-gov-west-1'),
      'a task in an isolated region': stack => taskRule(stack, 'us-isob-east-1'),
      'a task in any region': stack => taskRule(stack),
    },
    unaffected: {
      'a task in Ireland': stack => taskRule(stack, 'eu-west-1'),
      'a queue in China': stack => queueRule(stack, 'cn-north-1'),
    },
  },
];

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [index, name = ''] = process.argv.slice(2);
  const proof = proofs[Number(index)];
  const { App, Stack } = cdk('core');
  const app = new App();
  ({ ...proof?.affected, ...proof?.unaffected })[name]?.(new Stack(app, 'Main'));
  app.synth();
}
