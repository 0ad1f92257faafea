#!/usr/bin/env node
import module from "node:module";
import { runProgram } from "./program.js";
import { tolerateClosedPipes } from "./terminal.js";

// From Node 22.8 this keeps the compiler's bytecode between runs.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

tolerateClosedPipes();
void runProgram(process.argv.slice(2)).then((status) => (process.exitCode = status));
