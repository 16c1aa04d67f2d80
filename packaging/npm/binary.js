"use strict";
// Finds the native program for this machine, in the optional dependency that holds it.

const fs = require("node:fs");
const path = require("node:path");

const PORTABLE = "Use the portable build, which needs .NET 10: dotnet tool install --global Notices.Cli.Portable";

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {Record<string, string>} optionalDependencies
 * @property {string} [glibc] The oldest glibc that a platform package's program runs on.
 */

/**
 * @param {string} file
 * @returns {Manifest}
 */
function readManifest(file) {
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

function ownManifest() {
  return readManifest(path.join(__dirname, "package.json"));
}

/** @returns {string | undefined} Nothing where Node runs on another C library. */
function runningGlibc() {
  // A report would otherwise look up the name of every open socket's peer.
  const reports = /** @type {NodeJS.ProcessReport & { excludeNetwork?: boolean }} */ (process.report);
  const excluded = reports.excludeNetwork;
  reports.excludeNetwork = true;
  const report = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (reports.getReport());
  reports.excludeNetwork = excluded ?? false;
  return report.header.glibcVersionRuntime;
}

/**
 * @param {string} name A platform's package.
 * @returns {string} The path of its package.json.
 */
function resolveManifest(name) {
  try {
    return require.resolve(`${name}/package.json`);
  } catch (error) {
    const remedy = "Delete node_modules and the lock file, which may lack this platform, and install again with optional dependencies.";
    throw new Error(`the package ${name} is not installed. ${remedy}`, { cause: error });
  }
}

/**
 * @returns {string} The program's path.
 * @throws {Error} It cannot run here. The message is one line that says what to do.
 */
function findBinary() {
  const platform = `${process.platform}-${process.arch}`;
  const name = Object.keys(ownManifest().optionalDependencies).find((candidate) => candidate.endsWith(platform));
  if (name === undefined) {
    throw new Error(`there is no native build for ${platform}. ${PORTABLE}`);
  }

  const glibc = process.platform === "linux" ? runningGlibc() : undefined;
  if (process.platform === "linux" && glibc === undefined) {
    throw new Error(`the native build needs glibc, and this system has another C library, such as Alpine's musl. ${PORTABLE}`);
  }

  // Left to the system's loader, this fault would be exit 1, which for "check" means that notices apply.
  const manifest = resolveManifest(name);
  const needed = readManifest(manifest).glibc;
  if (glibc !== undefined && needed !== undefined && minorOf(glibc) < minorOf(needed)) {
    throw new Error(`the native build needs glibc ${needed}, and this system has ${glibc}. ${PORTABLE}`);
  }

  const binary = path.join(path.dirname(manifest), process.platform === "win32" ? "notices.exe" : "notices");
  try {
    fs.accessSync(binary, fs.constants.X_OK);
  } catch (error) {
    throw new Error(`${binary} is missing or cannot be started. Delete node_modules and install again.`, { cause: error });
  }
  return binary;
}

/** @param {string} glibc Such as "2.34". */
function minorOf(glibc) {
  return Number(glibc.split(".")[1]);
}

/** @param {unknown} error */
function lineFor(error) {
  return `notices: ${error instanceof Error ? error.message : String(error)}\n`;
}

module.exports = { findBinary, lineFor };
