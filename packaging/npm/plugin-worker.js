"use strict";
// The plugin's thread. It starts "notices beside", tells it when the command has ended, and hands back what it printed.

const { spawn } = require("node:child_process");
const { workerData } = require("node:worker_threads");
const { findBinary, lineFor } = require("./binary.js");

/**
 * @typedef {object} Job
 * @property {string[]} command The CDK CLI's path and arguments.
 * @property {boolean} isTerminal Whether the answer goes to a terminal.
 * @property {number} patienceMs How long to wait once the command has ended.
 * @property {import("node:worker_threads").MessagePort} port A message on it says that the command has ended. The answer goes back.
 * @property {Int32Array} done Becomes 1 when the answer is there.
 */

/** @type {Job} */
const job = workerData;

/** @param {string} text */
function answer(text) {
  job.port.postMessage(text);
  Atomics.store(job.done, 0, 1);
  Atomics.notify(job.done, 0);
}

function watch() {
  const options = job.isTerminal ? ["--terminal"] : [];
  const child = spawn(findBinary(), ["beside", ...options, "--", ...job.command], { stdio: ["pipe", "ignore", "pipe"], windowsHide: true });

  let printed = "";
  child.stderr.setEncoding("utf8").on("data", (/** @type {string} */ text) => {
    printed += text;
  });
  // With notices switched off, the program ends without reading its input.
  child.stdin.on("error", () => {});
  child.on("error", (error) => answer(lineFor(error)));
  child.on("close", (code, signal) => {
    if (code === 0) {
      answer(printed);
    } else if (signal === "SIGINT") {
      answer("");
    } else {
      answer(lineFor(`nothing was checked: the program ended with ${code ?? signal}. To see why: notices list`));
    }
  });

  job.port.once("message", () => {
    child.stdin.end("\n");
    setTimeout(() => {
      child.kill("SIGKILL");
      answer(lineFor(`nothing was checked: no answer within ${job.patienceMs / 1000} s. To see why: notices list`));
    }, job.patienceMs);
  });
}

try {
  watch();
} catch (error) {
  answer(lineFor(error));
}
