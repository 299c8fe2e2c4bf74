import * as z from "zod";

const location = z.object({
  file: z.string(),
  line: z.int(),
  column: z.int().optional(),
  length: z.int().optional(),
  text: z.string().optional(),
});

export const diagnostic = z.object({
  code: z.string(),
  message: z.string(),
  location: location.optional(),
  frames: z
    .array(z.object({ name: z.string(), location }))
    .readonly()
    .optional(),
  detail: z.string().optional(),
  hint: z.string().optional(),
});
export type Diagnostic = z.infer<typeof diagnostic>;

export const errorBody = z.object({
  error: z.string().describe("What went wrong."),
  code: z.string().describe("A stable name for it, such as `INVALID_REGEX`."),
  hint: z.string().optional().describe("What to do next."),
  detail: z.string().optional(),
  location: location.optional(),
});
export type ErrorBody = z.infer<typeof errorBody>;

/** Ends a stream that fails after its status was sent. */
export const errorEvent = errorBody.extend({ type: z.literal("error"), status: z.int() });
export type ErrorEvent = z.infer<typeof errorEvent>;

export const health = z.object({ status: z.literal("ok"), version: z.string(), read_only: z.boolean() });
export type Health = z.infer<typeof health>;

export const noInput = z.strictObject({});

/** Text that may reach a path or a process, where a NUL cannot stand. */
export const plainText = z
  .string()
  .max(4096)
  .refine((text) => !text.includes("\0"), "cannot hold a NUL character");

export const textList = z.array(plainText).max(1000).readonly();
