/** Folders that are left out. A name that starts with a dot also stands for a file. */
export const DEFAULT_SKIP: readonly string[] = [
  ".git",
  ".hg",
  ".svn",
  "node_modules",
  "vendor",
  "__pycache__",
  ".venv",
  "venv",
  ".env",
  "dist",
  "build",
  "target",
  ".idea",
  ".vscode",
  ".rbs",
];

const BINARY_EXTENSIONS = new Set(
  [
    "png jpg jpeg gif bmp ico icns webp avif heic tif tiff psd pdf",
    "mp3 mp4 m4a mov avi mkv webm wav flac ogg woff woff2 ttf otf eot",
    "zip tar gz tgz bz2 xz zst 7z rar jar war whl conda deb rpm dmg iso",
    "exe dll so dylib o a class pyc pyo pyd wasm",
  ].flatMap((line) => line.split(" ")),
);

/** Whether the name alone says that a file is an image, an archive, a program or the like. */
export function hasBinaryName(name: string): boolean {
  const dot = name.lastIndexOf(".");
  return dot > 0 && BINARY_EXTENSIONS.has(name.slice(dot + 1).toLowerCase());
}
