export function section(heading: string, text: string, language = "text"): string {
  return `${heading}\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;
}
