import { RbsError } from "@rbs/base";

export interface Limits {
  /** Loop iterations and calls on one thread. Work on big values counts in proportion to their size. */
  readonly steps: number;
  /** Starlark calls in progress on one thread. */
  readonly callDepth: number;
  /** Levels of nested data that can be compared, hashed, printed or turned to and from JSON. */
  readonly dataDepth: number;
  /** Elements of a list, tuple, dict or set. */
  readonly collectionSize: number;
  /** Length of a string or bytes. */
  readonly stringLength: number;
}

export const DEFAULT_LIMITS: Limits = {
  steps: 100_000_000,
  callDepth: 500,
  dataDepth: 1_000,
  collectionSize: 16_000_000,
  stringLength: 128_000_000,
};

/** What one thread may use, and has used. */
export interface Budget {
  readonly limits: Limits;
  steps: number;
  /** The least memory seen in use while it ran. */
  memoryFloor: number;
}

const STEPS_BETWEEN_CHECKS = 1 << 16;
/** Refuelling once early shows V8 that path before it optimises, so it need not throw its code away later. */
const FIRST_STEPS = 1 << 10;
const LARGE_STRING = 256;
const CHARACTERS_BETWEEN_CHECKS = 1 << 24;
const LITTLE_MEMORY = 64 << 20;
const LARGE_COLLECTION = 1 << 18;
/** An array that grows is copied to one that is half as large again. */
const BYTES_PER_ELEMENT = 12;
const BYTES_PER_TOKEN = 400;
const MOST_TOKENS = 5_000_000;

/**
 * Evaluation is synchronous, so one meter serves whichever thread is running, and operators need no thread.
 * Steps are handed out as `fuel`, a little at a time; the costlier checks run when it is spent.
 */
const meter = {
  budget: undefined as Budget | undefined,
  limits: DEFAULT_LIMITS,
  granted: 0,
  fuel: 0,
  depth: 0,
  characters: 0,
};

/** Charges work to `budget` from now on. Returns the budget to put back afterwards. */
export function switchBudget(budget: Budget | undefined): Budget | undefined {
  const previous = meter.budget;
  if (previous !== undefined) previous.steps += meter.granted - meter.fuel;
  meter.budget = budget;
  meter.limits = budget?.limits ?? DEFAULT_LIMITS;
  const left = budget === undefined ? Infinity : budget.limits.steps - budget.steps;
  const portion = budget?.steps === 0 ? FIRST_STEPS : STEPS_BETWEEN_CHECKS;
  meter.fuel = meter.granted = Math.max(0, Math.min(portion, left)) | 0;
  return previous;
}

export function charge(steps: number): void {
  if ((meter.fuel -= steps) < 0) refuel();
}

function refuel(): void {
  const budget = switchBudget(meter.budget);
  if (budget !== undefined && budget.steps > budget.limits.steps) {
    throw limitError(`the program ran for more than ${count(budget.limits.steps)} steps`);
  }
  if (budget !== undefined && budget.steps > STEPS_BETWEEN_CHECKS) checkMemory();
}

/** Stops a program that is filling the heap, before Node aborts the whole process. `coming` bytes are about to be taken. */
export function checkMemory(coming = 0): void {
  const { budget } = meter;
  if (budget === undefined) return;
  const used = memoryInUse() + coming;
  budget.memoryFloor = Math.min(budget.memoryFloor, used - coming);
  if (used < LITTLE_MEMORY) return;
  // Loaded this late because that takes longer than most programs run.
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
  // Growth is required too, so that a program is not blamed for what an earlier one left to be collected.
  if (used > heap.heap_size_limit * 0.7 && used - budget.memoryFloor > heap.heap_size_limit * 0.05) {
    throw limitError("the program uses too much memory");
  }
}

function memoryInUse(): number {
  try {
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  } catch {
    // It opens a file in /proc, which can be absent or one file too many.
    const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
    return heap.used_heap_size + heap.external_memory;
  }
}

/** Call before a collection grows by one element to `size`. */
export function checkSize(size: number): void {
  if (size > meter.limits.collectionSize) {
    throw limitError(`a collection cannot have more than ${count(meter.limits.collectionSize)} elements`);
  }
  if (size >= LARGE_COLLECTION && size % LARGE_COLLECTION === 0) checkMemory(size * BYTES_PER_ELEMENT);
}

/** Call before making a collection of `size` elements. */
export function chargeElements(size: number): void {
  checkSize(size);
  if (size > LARGE_COLLECTION) checkMemory(size * BYTES_PER_ELEMENT);
  charge(size >> 4);
}

/** Why a file cannot have so many tokens, if it cannot. Each becomes a node of the tree, and then a closure. */
export function tokensProblem(tokens: number): string | undefined {
  if (tokens > MOST_TOKENS) return `the file has more than ${count(MOST_TOKENS)} tokens`;
  const { heap_size_limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return tokens * BYTES_PER_TOKEN > heap_size_limit ? "the file is too large for the memory that Node has" : undefined;
}

/** Call for a string that shares the characters of its parts, and so takes no time to make. */
export function checkLength(length: number): void {
  if (length > LARGE_STRING || length > meter.limits.stringLength) checkLargeString(length);
}

function checkLargeString(length: number): void {
  if (length > meter.limits.stringLength) {
    throw limitError(`a string cannot be longer than ${count(meter.limits.stringLength)} characters`);
  }
  if ((meter.characters += length) < CHARACTERS_BETWEEN_CHECKS) return;
  meter.characters = 0;
  checkMemory();
}

/** Call for a string or bytes whose `length` characters are written or read one by one. */
export function chargeText(length: number): void {
  checkLength(length);
  charge(length >> 6);
}

/** Enters one level of nested data. Pair it with `ascend` in a `finally`. */
export function descend(): void {
  charge(1);
  if (meter.depth >= meter.limits.dataDepth) {
    const message = `data is nested more than ${count(meter.limits.dataDepth)} levels deep`;
    throw limitError(message, "check for a list or dict that contains itself");
  }
  meter.depth++;
}

export function ascend(): void {
  meter.depth--;
}

export function limitError(message: string, hint = "look for a loop or a value that grows without bound"): RbsError {
  return new RbsError("STARLARK_LIMIT", message, { hint });
}

function count(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}
