import * as z from "zod";
import { errorEvent, plainText, textList } from "./common.js";

const oneOrMore = z.union([plainText, textList], "must be text or a list of texts, with no NUL character");
const lines = z.array(z.string()).readonly();
const indexes = z.array(z.int()).readonly();

export const searchRequest = z.strictObject({
  query: z.string().min(1).max(65_536).describe("Text, or a JavaScript regular expression that matches within a line."),
  path: oneOrMore.optional().describe("Folders or files to search, relative to the workspace root. Default: the root."),
  is_regex: z.boolean().optional(),
  case_sensitive: z.boolean().optional(),
  whole_word: z.boolean().optional(),
  invert: z.boolean().optional().describe("Give the lines that do not match."),
  include_glob: oneOrMore.optional().describe("A glob without `/` matches the base name."),
  exclude_glob: oneOrMore.optional(),
  types: oneOrMore.optional().describe("Extensions, with commas between."),
  max_results: z.int().min(1).optional().describe("Matches in all. Default: 1000."),
  max_per_file: z.int().min(1).optional().describe("Matching lines in one file."),
  context_lines: z.int().min(0).max(1000).optional().describe("Lines before and after each match. Default: 0."),
  max_file_size: z.int().min(1).optional().describe("In bytes. Default: 1048576."),
  targets: plainText.optional().describe("A query, such as `deps(//app)`. Only those targets' sources are searched."),
});
export type SearchRequest = z.infer<typeof searchRequest>;

const match = z.object({
  line: z.int().describe("From 1."),
  column: z.int().describe("From 0, in UTF-16 units."),
  end_column: z.int().describe("Exclusive."),
  content: z.string().describe("The line, or a window on it if it is very long."),
  content_column: z.int().optional().describe("The column at which the window starts."),
  match_text: z.string(),
  pre_context: lines,
  post_context: lines,
});
export type Match = z.infer<typeof match>;

export const fileMatches = z.object({ path: z.string(), matches: z.array(match).readonly(), truncated: z.boolean() });
export type FileMatches = z.infer<typeof fileMatches>;

export const searchSummary = z.object({
  total_matches: z.int(),
  total_files: z.int(),
  files_searched: z.int(),
  duration: z.string().describe("Like `45ms`."),
  truncated: z.boolean().describe("There are more matches than were given."),
});
export type SearchSummary = z.infer<typeof searchSummary>;

export const searchResponse = z.object({ results: z.array(fileMatches).readonly(), ...searchSummary.shape });
export type SearchResponse = z.infer<typeof searchResponse>;

export const searchEvent = z.union([fileMatches, searchSummary.extend({ type: z.literal("done") }), errorEvent]);
export type SearchEvent = z.infer<typeof searchEvent>;

export const fuzzyRequest = z.strictObject({
  query: plainText.optional().describe("Letters of the name, in order. Without it, the newest files come first."),
  types: oneOrMore.optional().describe("Extensions, with commas between."),
  path: plainText.optional().describe("A folder to look in."),
  max: z.int().min(1).optional().describe("Default: 50."),
});
export type FuzzyRequest = z.infer<typeof fuzzyRequest>;

const foundFile = z.object({
  path: z.string(),
  name: z.string(),
  directory: z.string(),
  score: z.number().describe("Only the order of scores is promised."),
  highlights: indexes.describe("Indexes into `name`."),
  path_highlights: indexes.optional().describe("Indexes into `path`, if the name alone does not match."),
  is_dir: z.boolean(),
  extension: z.string().describe("With its dot."),
  mod_time: z.number().describe("In seconds."),
});
export type FoundFile = z.infer<typeof foundFile>;

export const fuzzyResponse = z.object({
  results: z.array(foundFile).readonly(),
  query: z.string(),
  total: z.int(),
  duration: z.string(),
  cached: z.boolean(),
});
export type FuzzyResponse = z.infer<typeof fuzzyResponse>;

export const refreshResponse = z.object({ message: z.string(), files_count: z.int() });
export type RefreshResponse = z.infer<typeof refreshResponse>;
