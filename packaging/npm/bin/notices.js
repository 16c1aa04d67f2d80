#!/usr/bin/env node
"use strict";
// Starts the native program with this process's streams, and ends as it does. Where it may, install.js puts that program here.

const { spawn } = require("node:child_process");
const { signals } = require("node:os").constants;
const { findBinary, lineFor } = require("../binary.js");

const CANNOT_TELL = 2;
const COMMAND_NOT_FOUND = 127;
const SIGNAL_BASE = 128;

/** @type {NodeJS.Signals[]} */
const RELAYED = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR1", "SIGUSR2"];

/**
 * @param {string} program
 * @param {string[]} args
 * @param {number} codeIfNotStarted
 */
function runAsChild(program, args, codeIfNotStarted) {
  // The listeners come first, so that no signal can end this process and leave the child behind.
  if (process.platform === "win32") {
    // The console sends these to the child too, and kill() would end it by force.
    process.on("SIGINT", () => {});
    process.on("SIGBREAK", () => {});
  } else {
    for (const signal of RELAYED) {
      process.on(signal, () => child.kill(signal));
    }
  }

  const child = spawn(program, args, { stdio: "inherit" });
  child.on("error", (error) => {
    process.stderr.write(lineFor(error));
    process.exitCode = codeIfNotStarted;
  });
  child.on("exit", (code, signal) => {
    if (signal === null) {
      process.exitCode = code ?? codeIfNotStarted;
    } else {
      dieOf(signal);
    }
  });
}

/** @param {NodeJS.Signals} signal */
function dieOf(signal) {
  // Taking a signal's last listener away restores the system's default, also for those that Node ignores.
  if (signal !== "SIGKILL") {
    process.on(signal, () => {});
    process.removeAllListeners(signal);
  }
  process.exitCode = SIGNAL_BASE + signals[signal];
  process.kill(process.pid, signal);
}

/**
 * A command that "notices run" wraps must not fail for a fault of ours. On Windows only the native program can start a cdk.cmd.
 * @param {string[]} args
 */
function runWithoutNotices(args) {
  const dashes = args.indexOf("--");
  const isRun = dashes > 0 && args.slice(0, dashes).includes("run");
  const [program, ...rest] = args.slice(dashes + 1);
  if (isRun && program !== undefined && process.platform !== "win32") {
    runAsChild(program, rest, COMMAND_NOT_FOUND);
  } else {
    process.exitCode = CANNOT_TELL;
  }
}

function main() {
  const args = process.argv.slice(2);
  let binary;
  try {
    binary = findBinary();
  } catch (error) {
    process.stderr.write(lineFor(error));
    runWithoutNotices(args);
    return;
  }
  runAsChild(binary, args, CANNOT_TELL);
}

main();
