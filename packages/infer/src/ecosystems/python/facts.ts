/** What a module's text says beyond its imports. A wrong guess only makes a test depend on more than it needs. */
export interface Facts {
  /** It may load or read code that no import names. */
  readonly isDynamic: boolean;
  /** It may list a folder. */
  readonly lists: boolean;
  /** It may read files in folders above its own. */
  readonly climbs: boolean;
  readonly isProgram: boolean;
  readonly changesPath: boolean;
  readonly importsSrc: boolean;
  readonly importsTest: boolean;
  /** It needs pytest, or has tests that unittest would not find. */
  readonly isForPytest: boolean;
  readonly hasCases: boolean;
  readonly collectsFiles: boolean;
  /** Strings that may name a module, as in `patch("shop.cart.total")` and `run("app:api")`. */
  readonly names: readonly string[];
}

/** Libraries that start programs, or that find a project's modules by convention. */
const LOADERS =
  "subprocess|pkgutil|runpy|imp|zipimport|doctest|pydoc|sh|pexpect|plumbum|lazy_loader|django|alembic|flask_migrate|" +
  "celery|sphinx|scrapy|airflow|mypy|pylint|hydra|streamlit|connexion|tortoise|stevedore|venusian|pyramid|IPython";

const LISTS = /\b(?:r?glob|iglob|listdir|scandir|iterdir|walk|walk_packages|iter_modules|copytree)\(/;

const DYNAMIC = new RegExp(
  [
    `^[ \\t]*(?:from |import (?:[\\w.]+, *)*)(?:${LOADERS})\\b`,
    /\b(?:import_module|__import__)\((?!\s*["']\w[\w.]*["']\s*\))/.source,
    /\b(?:exec|system|popen|execv\w*|spawnv\w*|entry_points)\(/.source,
    LISTS.source,
    /\b(?:sys\.path|syspath_prepend|addsitedir|find_spec|spec_from_\w+|SourceFileLoader|import_string|pytest_plugins)\b/
      .source,
    /\b(?:pytester|testdir|script_runner|create_subprocess_\w+|sys\.executable|load_tests)\b|\.py["']/.source,
  ].join("|"),
  "m",
);

export function factsOf(source: string): Facts {
  // What a conftest.py ignores, it does not load.
  const text = source.replace(/^[ \t]*collect_ignore.*/gm, "");
  const names = text.matchAll(/["']([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)+(?::[\w.]+)?|[A-Za-z_]\w*:[A-Za-z_][\w.]*)["']/g);
  return {
    isDynamic: DYNAMIC.test(text),
    lists: LISTS.test(text),
    climbs: /["'/]\.\.["'/]|\.parent\.parent|\.parents\[|\bpardir\b|dirname\((?:os\.path\.)?dirname|_dotenv\(/.test(
      text,
    ),
    isProgram: /^if\s+__name__\s*==\s*["']__main__["']/m.test(text),
    changesPath: /\bsys\.path\b|\bsyspath_prepend\b/.test(text),
    importsSrc: /^[ \t]*(?:from|import) src\b/m.test(text),
    importsTest: /^[ \t]*(?:from|import) .*(?:\btest_|_test\b)/m.test(text),
    isForPytest: /^(?:(?:from|import) pytest\b|(?:async )?def test|class Test\w*(?:\((?:object)?\))?:)/m.test(text),
    hasCases: /^[ \t]*class \w+\(|\bload_tests\b|^from \S+ import .*(?:\*|Test)/m.test(text),
    collectsFiles: /\bpytest_collect_file\b/.test(text),
    names: [...new Set(Array.from(names, (match) => match[1]!))].sort(),
  };
}

/** The first part of each absolute import. It only helps to choose among a project's extras and groups. */
export function importedTops(text: string): string[] {
  const found = text.matchAll(/^[ \t]*(?:from|import) (\w+)|importorskip\(\s*["'](\w+)/gm);
  return [...new Set(Array.from(found, (match) => match[1] ?? match[2]!))].sort();
}
