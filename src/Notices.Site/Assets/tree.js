// Reads a construct tree, which a large app splits over several files.
import { parse } from './versions.js';

/** @typedef {{ fqn?: unknown, version?: unknown }} Info */
/** @typedef {{ children?: Record<string, TreeNode | null>, constructInfo?: Info, fileName?: unknown, treeId?: unknown }} TreeNode */
/** @typedef {{ tree?: TreeNode, forest?: Record<string, TreeNode> }} TreeFile */

/**
 * @param {File} file
 * @returns {Promise<TreeFile>}
 */
export async function read(file) {
  /** @type {TreeFile | null} */
  let content;
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8';
    content = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    const fault = `${file.name} is not JSON, is cut off, or is too large for a browser.`;
    throw new Error(`${fault} "notices list" reads a tree of any size.`, { cause });
  }

  if (!content || typeof (content.tree ?? content.forest ?? '') !== 'object') {
    throw new Error(`${file.name} is not a construct tree. Give cdk.out/tree.json.`);
  }

  return content;
}

/**
 * The distinct constructs, and the files that the tree goes on in but that are not here.
 * @param {Map<string, TreeFile>} files By name.
 */
export function constructsIn(files) {
  /** @type {Map<string, import('./matcher.js').Fact>} */
  const constructs = new Map();
  const nodes = new Set([...files.values()].flatMap(file => file.tree ?? []));
  const missing = new Set(nodes.size > 0 ? [] : ['tree.json']);

  // A set also visits what is added on the way, and each node once, so depth and circles do no harm.
  for (const { children, constructInfo, fileName, treeId } of nodes) {
    const [name, text] = [constructInfo?.fqn, constructInfo?.version];
    if (typeof name === 'string' && typeof text === 'string' && !constructs.has(`${name} ${text}`)) {
      const version = parse(text);
      if (version) constructs.set(`${name} ${text}`, { name, version, label: `${name} ${text}` });
    }

    if (typeof fileName === 'string') {
      const file = files.get(fileName.split(/[\\/]/).at(-1) ?? '');
      const part = typeof treeId === 'string' ? file?.forest?.[treeId] : file?.tree;
      if (part) nodes.add(part);
      else missing.add(fileName);
    }

    for (const child of Object.values(children ?? {})) if (child) nodes.add(child);
  }

  return { constructs: [...constructs.values()], missing: [...missing] };
}
