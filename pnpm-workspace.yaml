packages:
  - packages/*
  - apps/*
  - tooling/e2e
  - examples/web-editor
engineStrict: true
ignoredBuiltDependencies:
  - "@tree-sitter-grammars/tree-sitter-kotlin"
  - esbuild
  - tree-sitter-go
  - tree-sitter-java
  - tree-sitter-javascript
  - tree-sitter-python
  - tree-sitter-typescript
