// A changelog is for users, so it has no commit hashes and no lists of bumped `@rbs` packages.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replace(/\n(?=.)/g, "\n  ")}`,
  getDependencyReleaseLine: async () => "",
};
