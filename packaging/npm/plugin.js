"use strict";
// A plugin for the stock CDK CLI. It has the native program fetch while the command runs, and prints its answer at the exit.

const path = require("node:path");
const { MessageChannel, Worker, receiveMessageOnPort } = require("node:worker_threads");
const { lineFor } = require("./binary.js");

// The download's deadline of 3 s counts from the command's start. The rest is for reading the project.
const PATIENCE_MS = 5000;
const GRACE_MS = 500;
const STARTED = Symbol.for("notices.plugin.started");

/** The switches that must keep even a fault of ours quiet. The program knows those in files. */
function isSwitchedOff() {
  const { NOTICES_DISABLE, CDK_NOTICES, TF_BUILD, TEAMCITY_VERSION } = process.env;
  const isDisabled = !["", "0", "false", "no", "off"].includes((NOTICES_DISABLE ?? "").trim().toLowerCase());
  const failsOnStderr = Boolean(TF_BUILD || TEAMCITY_VERSION);
  const hasFlag = /(^| )(--no-notices|--notices[= ]false)( |$)/.test(process.argv.slice(2).join(" "));
  return isDisabled || failsOnStderr || hasFlag || CDK_NOTICES === "false";
}

function start() {
  // An exit handler cannot wait for a child process, only for another thread. So a worker looks after the child.
  const { port1: port, port2: workerPort } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  /** @type {import("./plugin-worker.js").Job} */
  const job = { command: process.argv.slice(1), isTerminal: process.stderr.isTTY, patienceMs: PATIENCE_MS, port: workerPort, done };
  const worker = new Worker(path.join(__dirname, "plugin-worker.js"), { workerData: job, transferList: [workerPort], execArgv: [] });
  worker.unref();

  let hasFailed = false;
  worker.on("error", (error) => {
    hasFailed = true;
    say(lineFor(error));
  });

  process.on("exit", () => {
    if (!hasFailed) {
      port.postMessage("ended");
      Atomics.wait(done, 0, 0, PATIENCE_MS + GRACE_MS);
      say(receiveMessageOnPort(port)?.message ?? lineFor("nothing was checked: the plugin got no answer in time."));
    }
  });
}

/** @param {string} text */
function say(text) {
  try {
    if (text !== "") {
      process.stderr.write(text);
    }
  } catch {
    // Nobody reads it, and the command's result stands.
  }
}

function init() {
  // Both cdk.json and ~/.cdk.json may name a copy.
  if (isSwitchedOff() || Reflect.has(globalThis, STARTED)) {
    return;
  }
  Reflect.set(globalThis, STARTED, true);

  try {
    start();
  } catch (error) {
    say(lineFor(error));
  }
}

module.exports = { version: "1", init };
