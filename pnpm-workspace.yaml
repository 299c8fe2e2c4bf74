packages:
  - packages/*
  - apps/*
  - tooling/e2e
  - examples/web-editor
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
  - tree-sitter-go
  - tree-sitter-javascript
  - tree-sitter-python
  - tree-sitter-typescript
