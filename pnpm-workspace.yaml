packages:
  - packages/*
  - apps/*
  - tooling/e2e
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
  - tree-sitter-go
  - tree-sitter-javascript
  - tree-sitter-python
  - tree-sitter-typescript
